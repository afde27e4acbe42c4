using Reliability.Modeling.Tests.Loading;

namespace Reliability.Modeling.Tests.EventTrees;

/// <summary>Writes small event trees, over the events A (0.1), B (0.2) and C (0.3) and the gate G = A or (H and B).</summary>
internal static class Plants
{
    public const string Data = """
        <define-gate name="G"><or><event name="A"/><and><event name="H"/><event name="B"/></and></or></define-gate>
        <define-house-event name="H"/>
        <define-parameter name="P"><float value="0.3"/></define-parameter>
        <define-basic-event name="A"><float value="0.1"/></define-basic-event>
        <define-basic-event name="B"><float value="0.2"/></define-basic-event>
        <define-basic-event name="C"><parameter name="P"/></define-basic-event>
        """;

    public const string Start = "<define-initiating-event name='I' event-tree='T'/>";

    /// <summary>A tree with the functional events F1 to F3, and the sequences S and OK unless others are given.</summary>
    public static string Tree(string initialState, string? definitions = null, string name = "T") =>
        $"""
            <define-event-tree name='{name}'>
            <define-functional-event name='F1'/><define-functional-event name='F2'/><define-functional-event name='F3'/>
            {definitions ?? "<define-sequence name='S'/><define-sequence name='OK'/>"}
            <initial-state>{initialState}</initial-state>
            </define-event-tree>
            """;

    /// <summary>The paths have the states s0, s1 and so on.</summary>
    public static string Fork(string functionalEvent, params string[] paths) =>
        $"<fork functional-event='{functionalEvent}'>\n"
        + string.Concat(paths.Select((path, index) => $"<path state='s{index}'>{path}</path>\n"))
        + "</fork>";

    /// <summary>The usual fork on a fault tree.</summary>
    public static string Ask(string functionalEvent, string gate, string success, string failure) =>
        Fork(functionalEvent, Works(gate) + success, Fails(gate) + failure);

    public static string Fails(string name) => Formula($"<event name='{name}'/>");

    public static string Works(string name) => Formula($"<not><event name='{name}'/></not>");

    public static string Formula(string formula) => $"<collect-formula>{formula}</collect-formula>";

    public static string Times(double value) => Times(Number(value));

    public static string Times(string expression) => $"<collect-expression>{expression}</collect-expression>";

    public static string Number(double value) => FormattableString.Invariant($"<float value='{value}'/>");

    public static string End(string sequence) => $"<sequence name='{sequence}'/>";

    public static string Set(string kind, string name, string value, string direction = "forward") =>
        $"<set-{kind} name='{name}' direction='{direction}'>{value}</set-{kind}>";

    public static string SetHouse(bool value, string direction = "forward", string name = "H") =>
        Set("house-event", name, $"<constant value='{value}'/>", direction);

    public static ModelDraft Read(string content, ModelFileOptions? options = null)
    {
        options ??= new() { EventTrees = true };
        using var stream = Texts.StreamOf(Texts.OpenPsa(content + "\n" + Data));
        return ModelFile.Read(stream, options with { Name = "Plant", OnWarning = _ => { } });
    }

    public static CompiledModel Load(string content, ModelFileOptions? options = null) =>
        Read(content, options).Compile();

    public static SequenceInfo Sequence(this CompiledModel model, string name, string initiator = "I") =>
        model.Sequences.Single(sequence => sequence.Name == name && sequence.InitiatingEvent == initiator);
}
