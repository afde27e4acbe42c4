<?xml version="1.0" encoding="UTF-8"?>
<opsa-mef>
  <define-fault-tree name="EmergencyPower">
    <define-gate name="Blackout">
      <label>The wards lose power during an outage of the grid</label>
      <or>
        <basic-event name="TransferSwitch"/>
        <gate name="NoFuel"/>
        <gate name="TooFewGenerators"/>
      </or>
    </define-gate>
    <define-gate name="NoFuel">
      <and>
        <basic-event name="FuelPumpA"/>
        <or>
          <basic-event name="FuelPumpB"/>
          <house-event name="PumpBInMaintenance"/>
        </or>
      </and>
    </define-gate>
    <define-gate name="TooFewGenerators">
      <label>The load needs two of the three generators</label>
      <atleast min="2">
        <basic-event name="Generator1"/>
        <basic-event name="Generator2"/>
        <basic-event name="Generator3"/>
      </atleast>
    </define-gate>
  </define-fault-tree>

  <define-CCF-group name="Generators" model="alpha-factor">
    <members>
      <basic-event name="Generator1"/>
      <basic-event name="Generator2"/>
      <basic-event name="Generator3"/>
    </members>
    <distribution>
      <exponential>
        <parameter name="GeneratorRate"/>
        <system-mission-time/>
      </exponential>
    </distribution>
    <factors>
      <factor level="1"><float value="0.96"/></factor>
      <factor level="2"><float value="0.03"/></factor>
      <factor level="3"><float value="0.01"/></factor>
    </factors>
  </define-CCF-group>

  <define-CCF-group name="FuelPumps" model="beta-factor">
    <members>
      <basic-event name="FuelPumpA"/>
      <basic-event name="FuelPumpB"/>
    </members>
    <distribution>
      <beta-deviate><float value="2"/><float value="398"/></beta-deviate>
    </distribution>
    <factor level="2"><float value="0.08"/></factor>
  </define-CCF-group>

  <model-data>
    <define-house-event name="PumpBInMaintenance">
      <constant value="false"/>
    </define-house-event>
    <define-basic-event name="TransferSwitch">
      <float value="3e-4"/>
    </define-basic-event>
    <define-parameter name="GeneratorRate" unit="hours-1">
      <lognormal-deviate><float value="2e-4"/><float value="3"/><float value="0.95"/></lognormal-deviate>
    </define-parameter>
  </model-data>
</opsa-mef>
