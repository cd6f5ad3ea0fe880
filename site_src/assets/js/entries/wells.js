import { wellFeatures } from "../wells/features.js";

globalThis.crownshareWells = wellFeatures;
