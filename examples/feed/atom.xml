<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>urn:example:observatory</id>
  <title>Observatory Log</title>
  <updated>2025-04-22T03:10:00Z</updated>
  <link rel="self" href="https://observatory.example/atom.xml"/>
  <author><name>Night crew</name></author>
  <entry>
    <id>urn:example:observatory:7</id>
    <title>Mirror recoated</title>
    <updated>2025-02-11T15:00:00+01:00</updated>
    <link href="https://observatory.example/log/7"/>
  </entry>
  <entry>
    <id>urn:example:observatory:8</id>
    <title type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">Clear skies <em>at last</em></div></title>
    <updated>2025-03-02T22:45:00Z</updated>
    <link rel="enclosure" href="https://observatory.example/log/8.jpg"/>
    <link rel="alternate" href="https://observatory.example/log/8"/>
  </entry>
  <entry>
    <id>urn:example:observatory:9</id>
    <title>Lyrids counted</title>
    <updated>2025-04-22T03:10:00Z</updated>
    <link href="https://observatory.example/log/9"/>
    <summary>Fourteen in an hour.</summary>
  </entry>
</feed>
