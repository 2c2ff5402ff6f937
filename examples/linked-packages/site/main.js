import { summarize } from "@example/invoice";

document.querySelector("output").textContent = summarize([
  { cents: 450, quantity: 2 },
  { cents: 325, quantity: 1 },
]);
