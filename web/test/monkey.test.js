import assert from "node:assert/strict";
import { test } from "node:test";
import { monkey } from "../bench/monkey.js";
import { startLab, text } from "./support.js";

const lab = await startLab();

// `make bench` makes 2,000.
test("200 random actions give no error and no stuck state", async () => {
  const page = await lab.open();
  await monkey(page, 200, 20_261);
  assert.equal(await text(page, "discrepancy"), "1.470734");
});
