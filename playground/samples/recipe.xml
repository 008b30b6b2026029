<recipe serves="2" xml:lang="en">
  <title>Flatbread</title>
  <step>Mix <food grams="200">flour</food> with <food grams="180">yoghurt</food>.</step>
  <step>Rest the dough for <wait minutes="20"/>, then roll it thin.</step>
  <step>Fry it in a dry pan until it blisters.</step>
</recipe>
