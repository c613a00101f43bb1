import * as z from "zod";

/** The config's `notify:`, with which a run on AWS sends a notice to its stack's topic as it ends. */
export const notifySchema = z.union([
  z.boolean(),
  z.strictObject({ email: z.union([z.email(), z.array(z.email()).min(1)]) }),
]);
