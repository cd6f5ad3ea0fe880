import { searcher } from "../search/searcher.js";

globalThis.crownshareSearcher = searcher;
