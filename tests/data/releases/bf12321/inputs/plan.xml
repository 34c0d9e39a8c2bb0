<?xml version="1.0" encoding="UTF-8"?>
<f:PlanDefinition xmlns:f="http://hl7.org/fhir">
  <f:title value="Sample plan"/><f:status value="draft"/>
  <f:action id="consent">
    <f:title value="Consent"/>
    <f:relatedAction><f:actionId value="work"/><f:relationship value="before-start"/></f:relatedAction>
    <f:participant><f:type value="patient"/></f:participant>
  </f:action>
  <f:action id="work">
    <f:title value="Work-up"/>
    <f:participant><f:type value="practitioner"/><f:role><f:coding><f:display value="Nurse"/></f:coding></f:role></f:participant>
    <f:action id="blood"><f:title value="Blood"/></f:action>
    <f:action id="scan">
      <f:title value="Scan"/>
      <f:condition><f:kind value="applicability"/><f:expression><f:language value="text/cql"/><f:expression value="Age &gt; 60"/></f:expression></f:condition>
    </f:action>
  </f:action>
  <f:action id="treat">
    <f:title value="Treat"/>
    <f:relatedAction><f:actionId value="work"/><f:relationship value="after-end"/><f:offsetDuration><f:value value="2"/><f:unit value="h"/></f:offsetDuration></f:relatedAction>
    <f:participant><f:type value="practitioner"/><f:role><f:text value="Doctor"/></f:role></f:participant>
  </f:action>
</f:PlanDefinition>
