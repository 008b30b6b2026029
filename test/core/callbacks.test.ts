import { expect } from 'chai';
import {
  Attribute,
  Commit,
  Complete,
  Element,
  ElementList,
  Persist,
  PersistenceError,
  Replace,
  Resolve,
  Text,
  Validate,
  ValueRequiredError,
  type Session,
} from 'xml-persister';
import { describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('callbacks', ({ read, write }) => {
  /** Runs one call with a session, and gives what was logged in it. */
  function logOf(call: (options: { session: Session }) => unknown): string {
    const log: string[] = [];
    call({ session: new Map([['log', log]]) });
    return log.join(', ');
  }
  const note = (session: Session, entry: string) => void (session.get('log') as string[]).push(entry);

  class Step {
    @Attribute() n!: string;
    @Element({ type: () => Step, required: false }) next?: Step;
    @Resolve resolve(session: Session) {
      note(session, `resolve ${this.n}`);
      return this;
    }
    @Commit() commit(session: Session) {
      note(session, `commit ${this.n}`);
    }
    @Validate validate(session: Session) {
      note(session, `validate ${this.n}`);
    }
    @Complete complete(session: Session) {
      note(session, `complete ${this.n}`);
    }
    @Persist persist(session: Session) {
      note(session, `persist ${this.n}`);
    }
    @Replace replace(session: Session) {
      note(session, `replace ${this.n}`);
      return this;
    }
  }
  const XML = '<step n="1"><next n="2"/></step>';

  it('validates, commits and resolves, the innermost object first', () => {
    expect(logOf((options) => read(Step, XML, options))).to.equal(
      'validate 2, commit 2, resolve 2, validate 1, commit 1, resolve 1',
    );
  });

  it('replaces, persists and completes, around the inner objects', () => {
    const step = make(Step, { n: '1', next: make(Step, { n: '2' }) });
    expect(logOf((options) => write(step, options))).to.equal(
      'replace 1, persist 1, replace 2, persist 2, complete 2, complete 1',
    );
  });

  it('completes even when writing fails', () => {
    const log = logOf((options) => fails(() => write(new Step(), options), ValueRequiredError));
    expect(log).to.include('complete');
  });

  it("runs an ancestor's first, and an overridden method once", () => {
    class Later extends Step {
      @Validate check(session: Session) {
        note(session, 'check');
      }
      @Commit override commit(session: Session) {
        note(session, 'own commit');
      }
    }
    expect(logOf((options) => read(Later, '<later n="1"/>', options))).to.equal(
      'validate 1, check, own commit, resolve 1',
    );
  });

  it('uses what @Resolve and @Replace return, and what @Persist sets', () => {
    class Secret {
      static readonly HIDDEN = make(Secret, { text: '***' });
      @Attribute({ type: Number }) length = 0;
      @Text() text!: string;
      @Replace hide() {
        return Secret.HIDDEN;
      }
      @Persist measure() {
        this.length = this.text.length;
      }
      @Resolve intern() {
        return this.text === '***' ? Secret.HIDDEN : this;
      }
    }
    class Vault {
      @ElementList({ type: Secret, inline: true }) secrets = [make(Secret, { text: 'swordfish' })];
    }
    const xml = write(new Vault());
    expect(xml).to.equal('<vault><secret length="3">***</secret></vault>');
    expect(read(Vault, xml).secrets[0]).to.equal(Secret.HIDDEN);
  });

  it('gives what is thrown as the cause of an error that says where', () => {
    const cause = new RangeError('too short');
    class Span {
      @Validate @Persist check() {
        throw cause;
      }
    }
    class Plan {
      @Element({ type: Span }) span = new Span();
    }
    const onReading = fails(() => read(Plan, '<plan>\n <span/></plan>'), PersistenceError, 'Span.check', 'too short');
    expect(onReading).to.include({ cause, line: 2, column: 2, path: '/plan/span' });
    expect(fails(() => write(new Plan()), PersistenceError)).to.include({ cause, path: 'Plan.span' });
  });
});
