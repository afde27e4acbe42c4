using System.Text;

namespace Reliability.Modeling.Tests.Loading;

/// <summary>Small models as text.</summary>
internal static class Texts
{
    public const string Gates = """
        <define-fault-tree name="Cooling">
          <define-gate name="NoCooling"><or><gate name="NoPumps"/><basic-event name="Valve"/></or></define-gate>
          <define-gate name="NoPumps"><and><basic-event name="A"/><basic-event name="B"/></and></define-gate>
        </define-fault-tree>
        """;

    public const string Data = """
        <model-data>
          <define-basic-event name="A"><float value="0.1"/></define-basic-event>
          <define-basic-event name="B"><float value="0.2"/></define-basic-event>
          <define-basic-event name="Valve"><float value="0.5"/></define-basic-event>
        </model-data>
        """;

    /// <summary>1 - (1 - 0.1 × 0.2) × (1 - 0.5).</summary>
    public const double NoCooling = 0.51;

    public const string Galileo = """
        // A cold spare.
        toplevel "System";
        "System" csp "Main" "Spare";
        "Main" lambda=0.5 dorm=0;
        "Spare" lambda=0.5 dorm=0;
        """;

    public const string Pla = "# One gate.\n.i 2\n.o 1\n11 1\n.e\n";

    public static string Plant => OpenPsa(Gates + Data);

    public static string OpenPsa(string content) =>
        $"<opsa-mef xmlns:xi=\"http://www.w3.org/2001/XInclude\">\n{content}\n</opsa-mef>";

    public static string Including(string href) => OpenPsa($"<xi:include href=\"{href}\"/>\n{Gates}");

    public static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));
}
