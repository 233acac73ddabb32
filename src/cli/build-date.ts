import { InputError, show } from "../errors/errors.ts";

/** SOURCE_DATE_EPOCH, in seconds, makes two builds the same byte for byte. */
export function buildDate(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (epoch === undefined || epoch === "") return new Date();
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  throw new InputError([], `SOURCE_DATE_EPOCH is ${show(epoch)}`, "Set it to whole seconds since 1970, or unset it.");
}
