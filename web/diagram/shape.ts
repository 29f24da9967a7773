/** An SVG element as a value: the webview makes DOM nodes of it, and the export makes text. */
export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  content: Shape[] | string;
}

export function shape(tag: string, attributes: Shape['attributes'], content: (Shape | false | undefined)[] | string = []): Shape {
  return { tag, attributes, content: typeof content === 'string' ? content : content.filter((child) => typeof child === 'object') };
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function toXml({ tag, attributes, content }: Shape): string {
  const open = [tag, ...Object.entries(attributes).map(([name, value]) => `${name}="${escape(String(value))}"`)].join(' ');
  const separator = tag === 'text' ? '' : '\n';
  const inside = typeof content === 'string' ? escape(content) : content.map((child) => separator + toXml(child)).join('');
  return inside === '' ? `<${open}/>` : `<${open}>${inside}</${tag}>`;
}
