<order id="A-1042">
  <line sku="ROPE-12" quantity="3"/>
  <line sku="BUOY-4" quantity="2"/>
</order>
