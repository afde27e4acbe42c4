<opsa-mef>
  <define-initiating-event name="Leak" event-tree="Response"><parameter name="LeaksInAYear"/></define-initiating-event>
  <define-event-tree name="Response">
    <define-functional-event name="Cooling"/>
    <define-sequence name="Safe"/>
    <define-sequence name="Damage"/>
    <initial-state>
      <fork functional-event="Cooling">
        <path state="success">
          <collect-formula><not><basic-event name="PumpFails"/></not></collect-formula>
          <sequence name="Safe"/>
        </path>
        <path state="failure">
          <collect-formula><basic-event name="PumpFails"/></collect-formula>
          <sequence name="Damage"/>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>
  <define-parameter name="LeaksInAYear"><float value="0.1"/></define-parameter>
  <define-basic-event name="PumpFails"><label>The pump does not start</label><float value="0.02"/></define-basic-event>
</opsa-mef>
