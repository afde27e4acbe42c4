namespace Reliability.Tool.Tests;

internal static class Models
{
    /// <summary>Power, or both pumps.</summary>
    public const string Cooling = """
        <opsa-mef>
          <define-fault-tree name="Cooling">
            <define-gate name="NoCooling">
              <label>No water reaches the core</label>
              <or><basic-event name="Power"/><gate name="NoPump"/></or>
            </define-gate>
            <define-gate name="NoPump"><and><basic-event name="Pump-A"/><basic-event name="Pump-B"/></and></define-gate>
          </define-fault-tree>
          <model-data>
            <define-basic-event name="Power">
              <label>Loss of &lt;offsite&gt; power</label>
              <attributes><attribute name="room" value="B12"/></attributes>
              <float value="1e-4"/>
            </define-basic-event>
            <define-basic-event name="Pump-A"><exponential><parameter name="PumpRate"/><system-mission-time/></exponential></define-basic-event>
            <define-basic-event name="Pump-B"><exponential><parameter name="PumpRate"/><system-mission-time/></exponential></define-basic-event>
            <define-parameter name="PumpRate"><float value="2e-5"/></define-parameter>
          </model-data>
        </opsa-mef>
        """;

    /// <summary>A has occurred and B has not, or C has occurred.</summary>
    public const string WithNot = """
        <opsa-mef>
          <define-gate name="Top"><or><and><basic-event name="A"/><not><basic-event name="B"/></not></and><basic-event name="C"/></or></define-gate>
          <define-basic-event name="A"><float value="0.5"/></define-basic-event>
          <define-basic-event name="B"><float value="0.25"/></define-basic-event>
          <define-basic-event name="C"><float value="0.125"/></define-basic-event>
        </opsa-mef>
        """;

    /// <summary>A valve with the rate 1e-5 that is tested every 1,000 hours.</summary>
    public const string Tested = """
        <opsa-mef>
          <define-gate name="Top"><basic-event name="Valve"/></define-gate>
          <define-basic-event name="Valve">
            <periodic-test><float value="1e-5"/><float value="1000"/><float value="1000"/><system-mission-time/></periodic-test>
          </define-basic-event>
        </opsa-mef>
        """;

    public const string ColdSpare = """
        toplevel "NoFlow";
        "NoFlow" csp "Main" "Spare";
        "Main" lambda=1e-3;
        "Spare" lambda=1e-3 dorm=0;
        """;

    /// <summary>One row and one output, which matter when both inputs are 1.</summary>
    public const string AndCircuit = ".i 2\n.o 1\n11 1\n.e\n";

    public const string Triangle = """
        <graphml>
          <graph edgedefault="undirected">
            <node id="A"/><node id="B"/><node id="C"/>
            <edge source="A" target="B"/><edge source="B" target="C"/><edge source="C" target="A"/>
          </graph>
        </graphml>
        """;

    public static double CoolingFails(double power, double pumpA, double pumpB) =>
        power + ((1 - power) * pumpA * pumpB);

    public static double FailsBy(double rate, double time) => 1 - Math.Exp(-rate * time);
}
