<payment>
  <payee>Ada &amp; Daughters</payee>
  <account>
    <iban>GB33BUKB20201555555555</iban>
    <number>55555555</number>
  </account>
  <amount>41.00</amount>
</payment>
