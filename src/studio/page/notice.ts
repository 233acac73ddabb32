import { button, part, setText } from "./dom.ts";
import { messageOf } from "./server-calls.ts";

/** An empty text takes the notice away. */
export function notify(text: string): void {
  part("notice").hidden = text === "";
  setText(part("notice-text"), text);
  button("dismiss").onclick = () => notify("");
}

/** A handler for something that the user asks for, which says why if it fails. */
export const telling = (action: () => Promise<void>) => (): void => {
  notify("");
  action().catch((error: unknown) => notify(messageOf(error)));
};
