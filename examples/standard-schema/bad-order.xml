<order id="A-1043">
  <line sku="rope" quantity="3"/>
  <line sku="BUOY-4" quantity="0"/>
</order>
