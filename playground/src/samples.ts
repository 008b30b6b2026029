import feed from '../samples/feed.xml';
import orderWithExtras from '../samples/order-with-extras.xml';
import orderWithMistakes from '../samples/order-with-mistakes.xml';
import order from '../samples/order.xml';
import orderSchema from '../samples/order.xsd';
import paymentWithTwoAccounts from '../samples/payment-with-two-accounts.xml';
import paymentSchema from '../samples/payment.xsd';
import recipe from '../samples/recipe.xml';
import trail from '../samples/trail.xml';

export const SAMPLES = [
  { title: 'Trail, with no schema', document: trail, schema: '' },
  { title: 'Feed with namespaces', document: feed, schema: '' },
  { title: 'Recipe with mixed content', document: recipe, schema: '' },
  { title: 'Order and its XSD', document: order, schema: orderSchema },
  { title: 'Order with mistakes', document: orderWithMistakes, schema: orderSchema },
  { title: 'Order with extras: turn Strict off', document: orderWithExtras, schema: orderSchema },
  { title: 'Broken choice: try Full validation', document: paymentWithTwoAccounts, schema: paymentSchema },
];
