import { expect } from 'chai';
import {
  Attribute,
  Convert,
  Element,
  ElementError,
  ElementList,
  ElementUnion,
  Registry,
  RegistryStrategy,
  Root,
  Subtypes,
  TreeStrategy,
  fromJson,
  toJson,
  type Converter,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

/** Writes each field of a class as an attribute that holds a number. */
function numbers<T extends object>(type: () => new () => T): Converter<T> {
  const keys = () => Object.keys(new (type())());
  return {
    read: (node) => Object.assign(new (type())(), ...keys().map((key) => ({ [key]: Number(node.getAttribute(key)) }))),
    write: (node, value) => keys().forEach((key) => node.setAttribute(key, String(value[key as keyof T]))),
  };
}

describeBinding('the converter of a subclass', ({ create, survives, write }) => {
  @Convert(numbers((): typeof Fee => Fee))
  @Subtypes(() => [TaxedFee, PlainFee])
  class Fee {
    cents = 500;
  }
  @Convert(numbers((): typeof TaxedFee => TaxedFee))
  class TaxedFee extends Fee {
    rate = 20;
  }
  @Convert(numbers((): typeof LateFee => LateFee))
  class LateFee extends Fee {
    days = 3;
  }
  class PlainFee extends Fee {}
  @Root('bill')
  class Bill {
    @ElementList({ type: Fee, entry: 'fee', inline: true }) fees: Fee[] = [];
  }

  it('is used for one that @Subtypes lists', () => {
    expect(survives(make(Bill, { fees: [new Fee(), new TaxedFee()] }))).to.equal(
      `<bill><fee cents="500"/><fee ${XSI} xsi:type="TaxedFee" cents="500" rate="20"/></bill>`,
    );
  });

  it('is used for one that a TreeStrategy lists', () => {
    const persister = create({ strategy: new TreeStrategy({ types: { LateFee } }) });
    expect(survives(make(Bill, { fees: [new LateFee()] }), persister)).to.equal(
      '<bill><fee class="LateFee" cents="500" days="3"/></bill>',
    );
  });

  it('is used for a root that is written as its base', () => {
    const persister = create();
    expect(persister.read(Fee, persister.write(new TaxedFee(), { type: Fee }))).to.deep.equal(new TaxedFee());
  });

  it('is refused for one that nothing lists, whose fields would be lost', () => {
    fails(() => write(make(Bill, { fees: [new LateFee()] })), ElementError, 'LateFee would be read back as a Fee');
  });

  it("leaves a subclass that has none to its base's, with no type named", () => {
    expect(write(make(Bill, { fees: [new PlainFee()] }))).to.equal('<bill><fee cents="500"/></bill>');
  });

  it('picks the alternative of a union', () => {
    class Charge {
      @ElementUnion([
        { name: 'fee', type: Fee },
        { name: 'late', type: LateFee },
      ])
      fee: Fee = new LateFee();
    }
    expect(survives(new Charge())).to.equal('<charge><late cents="500" days="3"/></charge>');
  });

  it('may come from a registry', () => {
    class Size {
      width = 1;
    }
    class Volume extends Size {
      depth = 2;
    }
    class Box {
      @Element({ type: Size }) size: Size = new Volume();
    }
    const registry = new Registry()
      .bind(
        Size,
        numbers(() => Size),
      )
      .bind(
        Volume,
        numbers(() => Volume),
      );
    const persister = create({ strategy: new RegistryStrategy(registry, new TreeStrategy({ types: { Volume } })) });
    expect(survives(new Box(), persister)).to.equal('<box><size class="Volume" width="1" depth="2"/></box>');
  });

  describe('under a base that has none', () => {
    @Subtypes(() => [Tax, Duty])
    class Levy {
      @Attribute({ type: Number }) cents = 500;
    }
    @Convert(numbers((): typeof Tax => Tax))
    class Tax extends Levy {
      rate = 0;
    }
    class Duty extends Levy {
      weight = 0;
    }
    class Receipt {
      @ElementList({ type: Levy, inline: true }) levies: Levy[] = [];
    }
    const receipt = make(Receipt, { levies: [new Levy(), make(Tax, { rate: 20 }), make(Duty, { weight: 3 })] });
    const strategy = new RegistryStrategy(
      new Registry().bind(
        Duty,
        numbers(() => Duty),
      ),
    );

    it('passes full validation', () => {
      expect(survives(receipt, create({ strategy, validation: 'full' }))).to.include('rate="20"');
    });

    it("serves JSON too, also from the persister's registry", () => {
      const persister = create({ strategy });
      const json = toJson(receipt, { types: true, persister });
      expect(fromJson(Receipt, json, { persister })).to.deep.equal(receipt);
      const duty = receipt.levies[2];
      expect(fromJson(Levy, toJson(duty, { types: true, persister }), { persister })).to.deep.equal(duty);
    });
  });
});
