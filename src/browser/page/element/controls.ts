import { textsIn, withPick, type Edit } from "../../edits.ts";
import type { IndexFile } from "../../format.ts";
import { findValue } from "../../state.ts";
import { readAmount, writeAmount } from "../../typed-amount.ts";

export type Control = HTMLInputElement | HTMLSelectElement;

/** Returns the slug for a value in the markup, which may be a slug or a name. An unknown value is returned as it is. */
export function slugOf(file: IndexFile, name: string, written: string): string {
  const parameter = file.parameters.find((candidate) => candidate.name === name);
  return (written && parameter?.values[findValue(parameter, written)!]) || written;
}

export const isChoice = ({ type }: Control): boolean => /^(checkbox|radio)$/.test(type);
/**
 * Reads a control's value. A box with no `value` gives "" and not the browser's "on", because minifiers drop
 * `value=""`.
 */
export const valueOf = (control: Control): string =>
  isChoice(control) ? (control.getAttribute("value") ?? "") : control.value;
/** Whether a control holds free text, where an amount is written in the page's language: "9,5" in German. */
const holdsText = ({ type }: Control): boolean => /^(text|search|tel)$/.test(type);

/**
 * Turns the values of some form controls into an edit of the state. The controls are read at once, but the edit may
 * be applied later, when the index has loaded. `fileNow` returns the index at that later time.
 */
export function editOf(controls: readonly Control[], fileNow: () => IndexFile): Edit {
  const readings = controls.map((control) => ({
    control,
    isChecked: (control as HTMLInputElement).checked,
    values:
      "options" in control ? [...control.selectedOptions].map(({ value }) => value) : [valueOf(control)],
  }));
  return (textsOf) => {
    const file = fileNow();
    const changes: Record<string, string[]> = {};
    for (const { control, isChecked, values } of readings) {
      const [name, end] = control.name.split(".") as [string, string?];
      const parameter = file.parameters.find((candidate) => candidate.name === name);
      const texts = changes[name] ?? textsOf(name);
      const [value = ""] = values;
      if (name === "q" && file.search) changes.q = values;
      else if (!parameter) continue;
      else if (end) {
        const bounds = texts.find((text) => text.includes(".."))?.split("..") ?? ["", ""];
        // A slider cannot be empty, so a slider that is pushed to its end means "no bound".
        const isOpen =
          control.type === "range" && value === control.getAttribute(end === "to" ? "max" : "min");
        bounds[+(end === "to")] = isOpen ? "" : holdsText(control) ? readAmount(value, file.locale) : value;
        changes[name] = bounds.join("") ? [bounds.join("..")] : texts.filter((text) => !text.includes(".."));
      } else if (control.type === "checkbox" && value)
        changes[name] = withPick(texts, slugOf(file, name, value), isChecked, parameter.match);
      else if (isChecked || !isChoice(control)) changes[name] = values.filter(Boolean);
    }
    return changes;
  };
}

/** Sets a control to what a state has. */
export function showInControl(control: Control, fragment: string, file: IndexFile): void {
  const [name, end] = control.name.split(".") as [string, string?];
  const texts = textsIn(fragment, name);
  const [text = ""] = texts;
  const isPicked = (value: string): boolean => (value ? texts.includes(slugOf(file, name, value)) : !text);
  if (end) {
    const bound = (text.includes("..") && text.split("..")[+(end === "to")]) || "";
    const open = control.type === "range" && control.getAttribute(end === "to" ? "max" : "min");
    control.value = holdsText(control) ? writeAmount(bound, file.locale) : bound || open || "";
  } else if ("options" in control) {
    for (const option of control.options) option.selected = isPicked(option.value);
  } else if (isChoice(control)) control.checked = isPicked(valueOf(control));
  else if (control.value.trim() !== text) control.value = text;
}
