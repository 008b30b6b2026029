import { Attribute, ElementList, Root, restrict, xs } from 'xml-persister';

export class Line {
  @Attribute({ type: restrict(xs.string, { pattern: '[A-Z]+-\\d+' }) }) sku!: string;
  @Attribute({ type: restrict(xs.int, { minInclusive: 1 }) }) quantity!: number;
}

@Root('order')
export class Order {
  @Attribute() id!: string;
  @ElementList({ entry: 'line', type: Line, inline: true }) lines: Line[] = [];

  get units(): number {
    return this.lines.reduce((sum, { quantity }) => sum + quantity, 0);
  }
}
