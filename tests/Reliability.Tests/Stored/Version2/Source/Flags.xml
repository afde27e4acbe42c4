<opsa-mef>
  <define-gate name="Top"><or><basic-event name="A"/><gate name="Unused"/></or></define-gate>
  <define-gate name="Unused"><and><basic-event name="Off"/><gate name="Vote"/></and></define-gate>
  <define-gate name="Vote">
    <atleast min="4">
      <basic-event name="E0"/>
      <basic-event name="E1"/>
      <basic-event name="E2"/>
      <basic-event name="E3"/>
      <basic-event name="E4"/>
      <basic-event name="E5"/>
      <basic-event name="E6"/>
      <basic-event name="E7"/>
    </atleast>
  </define-gate>
  <define-basic-event name="A"><float value="0.25"/></define-basic-event>
  <define-basic-event name="Off"><float value="0"/></define-basic-event>
  <define-basic-event name="E0"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E1"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E2"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E3"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E4"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E5"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E6"><float value="0.1"/></define-basic-event>
  <define-basic-event name="E7"><float value="0.1"/></define-basic-event>
  <define-parameter name="Life" unit="years"><float value="2"/></define-parameter>
</opsa-mef>
