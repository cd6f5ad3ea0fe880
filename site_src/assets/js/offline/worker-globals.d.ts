/** Declared by service-worker.js, which the build writes, before it imports the worker's code. */
declare const BUILD: string;
declare const FILES: import("./storing.js").FileList;

/** The part of a service worker that we use. TypeScript cannot load its own types for it beside the DOM's. */
interface OfflineWorker {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate" | "message" | "fetch", listener: (event: WorkerEvent) => void): void;
}

interface WorkerEvent {
  data: import("./protocol.js").Order;
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
