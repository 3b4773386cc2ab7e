import { fork, type ChildProcess } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { packageFileUrl } from "../../assets.ts";
import { fault, RouterError } from "../../problems.ts";
import { Inbox, WORKER_VARIABLE, type FromWorker, type ToWorker } from "./messages.ts";

/** How long a finished worker may go on with work that a plugin did not await. */
const LINGER_MS = 10_000;
const LOG_KEPT = 4000;

/** The main process's handle on one worker. */
export class WorkerProcess {
  readonly #child: ChildProcess;
  readonly #inbox = new Inbox<FromWorker | { type: "gone"; how: string }>();
  readonly #gone: Promise<void>;
  #log = "";

  constructor(buildTime: number) {
    const [, command, ...args] = process.argv;
    this.#child = fork(command!, [...args, "--dryrun"], {
      env: { ...process.env, [WORKER_VARIABLE]: `${buildTime} ${process.pid}`, NO_COLOR: "1" },
      execArgv: [...process.execArgv, "--import", packageFileUrl("assets/worker-timers.js").href],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.#child.stderr!.on("data", (chunk) => (this.#log = (this.#log + String(chunk)).slice(-LOG_KEPT)));
    this.#child.on("message", (message: FromWorker) => this.#inbox.put(message));
    this.#gone = new Promise<string>((resolve) => {
      this.#child.on("error", ({ message }) => resolve(`could not be started (${message})`));
      this.#child.on("close", (code, signal) =>
        resolve(signal ? `was killed by ${signal}` : `exited with status ${code}`),
      );
    }).then((how) => this.#inbox.put({ type: "gone", how }));
  }

  send(message: ToWorker): void {
    // A failure to send is ignored here. A worker that has died is reported when its answer is awaited.
    this.#child.send(message, () => {});
  }

  /** Waits for the next message of a type. Throws if the worker fails or dies first. */
  async receive<Type extends FromWorker["type"]>(type: Type): Promise<FromWorker & { type: Type }> {
    for (;;) {
      const message = await this.#inbox.take();
      if (message.type === type) return message as FromWorker & { type: Type };
      if (message.type === "failed") throw new RouterError(message.message);
      if (message.type === "gone") throw this.#death(message.how);
    }
  }

  /** Asks the worker to exit. Returns false if it had to be killed. */
  async stop(): Promise<boolean> {
    this.send({ type: "stop" });
    await this.receive("stopped");
    const hasEnded = await Promise.race([
      this.#gone.then(() => true),
      setTimeout(LINGER_MS, false, { ref: false }),
    ]);
    this.kill();
    return hasEnded;
  }

  kill(): void {
    this.#child.kill("SIGKILL");
  }

  #death(how: string): RouterError {
    const logLines = this.#log
      .split("\n")
      .map((line) => line.replace(/^\[\w+\]/, "").trim())
      .filter((line) => line && !/^(at |Original error stack|Wrote )/.test(line));
    return fault(
      "A worker stopped before its router pages were done.",
      [`it ${how}`, ...[...new Set(logLines)].slice(0, 6)].join("\n  "),
      'Each worker runs the Eleventy config again and holds the whole site in memory. Correct the cause, or lower "workers": 1 starts no other process.',
    );
  }
}
