<opsa-mef>
  <define-fault-tree name="Tank">
    <define-gate name="Empty"><basic-event name="Leak"/></define-gate>
    <define-basic-event name="Leak">
      <exponential><mul><float value="2"/><float value="1e-5"/></mul><system-mission-time/></exponential>
    </define-basic-event>
  </define-fault-tree>
</opsa-mef>
