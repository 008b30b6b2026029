import type { XmlName, XmlSink } from 'xml-persister';
import type { Dice } from '../../core/round-trip/dice.js';

interface OpenElement {
  readonly name: string;
  readonly id: number;
  attributes: string;
  content: string;
  hasComment: boolean;
}

/**
 * Writes a document as people do: in its own layout, with comments, and with content that no model knows. An element with
 * a comment in it gets an attribute such as `mark="7"`, and the comment says `in 7`.
 */
export class UntidySink implements XmlSink {
  private readonly lineEnd: string;
  private readonly step: string;
  private readonly addsUnknown: boolean;
  private readonly elements: OpenElement[] = [];
  private count = 0;
  private root = '';

  constructor(private readonly dice: Dice) {
    this.lineEnd = dice.pick(['\n', '\r\n', '']);
    this.step = this.lineEnd && dice.pick(['  ', '\t', '']);
    this.addsUnknown = dice.flip();
  }

  open({ name }: XmlName): void {
    this.elements.push({ name, id: ++this.count, attributes: '', content: '', hasComment: false });
  }

  attribute({ name }: XmlName, value: string): void {
    const { dice } = this;
    const quote = dice.pick(['"', "'"]);
    const [space, equals] = dice.oneIn(5) ? [`${this.lineEnd}  `, ' = '] : [' ', '='];
    this.current.attributes += `${space}${name}${equals}${quote}${this.escape(value, /[<&"'\t\r\n]/)}${quote}`;
  }

  text(value: string): void {
    for (const character of value) {
      if (this.dice.oneIn(20)) this.addComment();
      this.current.content += this.escape(character, /[<>&\r]/).replace('\n', this.lineEnd || '\n');
    }
  }

  cdata(value: string): void {
    this.current.content += `<![CDATA[${value}]]>`;
  }

  comment(): void {}

  lineBreak(spaces: number): void {
    const { dice, current } = this;
    const lineBreak = this.lineEnd + this.step.repeat(spaces);
    if (dice.oneIn(5)) {
      current.content += dice.pick([' ', lineBreak]);
      this.addComment();
    }
    if (dice.oneIn(8)) current.content += dice.pick([this.lineEnd, `${lineBreak}<?note a > b?>`]);
    if (this.addsUnknown && dice.oneIn(8)) current.content += `${lineBreak}<unknown a='>'><inner/></unknown>`;
    current.content += dice.oneIn(10) ? ' ' : lineBreak;
  }

  close(): void {
    const { name, id, attributes, content, hasComment } = this.elements.pop()!;
    const start = `<${name}${attributes}${hasComment ? ` mark="${id}"` : ''}`;
    const isEmptyTag = content === '' && this.dice.flip();
    const markup = isEmptyTag ? start + this.dice.pick(['/>', ' />']) : `${start}>${content}</${name}>`;
    if (this.elements.length > 0) this.current.content += markup;
    else this.root = markup;
  }

  take(): string {
    return `<?xml version='1.0'?>${this.lineEnd}<!-- before -->${this.lineEnd}${this.root}<!-- after -->${this.lineEnd}`;
  }

  private get current(): OpenElement {
    return this.elements.at(-1)!;
  }

  private addComment(): void {
    this.current.content += `<!-- ${++this.count} in ${this.current.id} -->`;
    this.current.hasComment = true;
  }

  private escape(text: string, special: RegExp): string {
    const spell = (character: string) =>
      special.test(character) || this.dice.oneIn(15) ? `&#x${character.codePointAt(0)!.toString(16)};` : character;
    return [...text].map(spell).join('');
  }
}
