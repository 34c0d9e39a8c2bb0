<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-plenum-matrix">
    <comment>Plenum matrix</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.plenum.json"/>
    <magic priority="60"><match type="string" offset="0:64" value="plenum-matrix"/></magic>
  </mime-type>
  <mime-type type="text/x-plenum-program">
    <comment>Plenum program</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mps"/>
  </mime-type>
  <mime-type type="application/bpmn+xml">
    <comment>BPMN diagram</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.bpmn"/>
  </mime-type>
</mime-info>
