// Builds a payment in code, keeps it as JSON, and writes it under full validation. payment.ts is made by:
//   npx xml-persister generate payment.xsd -o payment.ts
import { PersistenceError, Persister, create, fromJson, toJson } from 'xml-persister';
import { Payment, Transfer } from './payment.js';

const persister = new Persister({ validation: 'full', format: { indent: 2 } });

// The priority has a default and the notes are a list, so both may be left out. The compiler refuses a misspelt field,
// a missing one, and an account that has both an IBAN and a local number.
const draft = create(Payment, {
  executionDate: '2030-01-15',
  debtor: { name: 'Harbour Books', account: { iban: 'XX00EXAMPLE0001' } },
  transfers: [
    {
      id: 'rent-01',
      amount: { currency: 'EUR', value: '1250.00' },
      creditor: { name: 'Quay & Sons', account: { localNumber: '4471-0002' } },
      notes: ['Rent for January'],
    },
  ],
});

// The draft waits for approval as JSON, and comes back as instances.
const payment = fromJson(Payment, toJson(draft, { types: true }));
const options = { prefixes: { pay: 'urn:example:payment' }, schemaLocation: { 'urn:example:payment': 'payment.xsd' } };
console.log(persister.write(payment, options));

// No type can say that two transfers need different ids. Full validation does, before the bank would.
payment.transfers.push(create(Transfer, { ...payment.transfers[0], notes: ['Rent for February'] }));
try {
  persister.write(payment, options);
} catch (error) {
  if (!(error instanceof PersistenceError)) throw error;
  console.log(`\nRefused: ${error.message}`);
}
