using System.Xml.Linq;
using Reliability.Compiler.Definitions;

namespace Reliability.Modeling;

/// <summary>Writes a model's logic as gates. A block that says what works becomes the gate of its failure.</summary>
/// <remarks>No formula is nested in another, except a negated reference, as not every tool reads that.</remarks>
internal sealed class OpenPsaGates(ExportedSystem model, NamePool names, Dictionary<int, string> events)
{
    private readonly Dictionary<ExportNode, Reference> _references = [];
    private readonly List<XElement> _definitions = [];

    /// <summary>The definitions of gates and house events, the top first.</summary>
    public List<XElement> Write()
    {
        foreach (var node in model.Graph.Nodes)
        {
            model.Cancellation.ThrowIfCancellationRequested();
            _references.Add(node, Translate(node));
        }

        var top = _references[model.Graph.Top];
        var failure = model.System.Description.IsFaultTree ? top : top.Negated();
        if (failure.Tag != "gate" || failure.IsNegated)
        {
            AddGate(names.Invent("Top"), node: null, failure.ToXml());
        }

        _definitions.Reverse();
        return _definitions;
    }

    private Reference Translate(ExportNode node)
    {
        var inputs = Array.ConvertAll(node.Inputs, input => _references[input]);
        switch (node.Kind)
        {
            case GateKind.Variable:
                var works = !model.Variables[node.Number].TrueIsFailed;
                return new("basic-event", events[node.Number], IsNegated: works, SaysWorks: works);
            case GateKind.Constant when node.IsBoolean:
                return AddHouseEvent(node);
            case GateKind.Not:
                return Negation(node, inputs[0]);
            case GateKind.Min or GateKind.Max or GateKind.Count or GateKind.Parity when node.IsBoolean:
                return Connective(node, inputs);
            default:
                // A multi-state variable is reported by itself, and need not be again at each block that passes it on.
                if (node.Kind is not (GateKind.Min or GateKind.Max or GateKind.KthLargest or GateKind.Constant))
                {
                    var kind = node.Words.Length > 0 ? $"\"{node.Words}\"" : node.Kind.ToString();
                    model.Refuse(node, $"the format has no gate of the kind {kind}");
                }

                return new("gate", "", IsNegated: false, SaysWorks: false);
        }
    }

    private Reference Negation(ExportNode node, Reference input)
    {
        // In a fault tree a negated event is just another input. Elsewhere it says that something works.
        var saysWorks = !input.SaysWorks && !model.System.Description.IsFaultTree;
        if (node.Name is null)
        {
            return input.Negated() with { SaysWorks = saysWorks };
        }

        var name = NameOf(node);
        AddGate(name, node, (saysWorks ? input : input.Negated()).ToXml());
        return new("gate", name, IsNegated: saysWorks, saysWorks);
    }

    private Reference Connective(ExportNode node, Reference[] inputs)
    {
        var saysWorks = Array.Exists(inputs, input => input.SaysWorks);
        var count = inputs.Length;
        XElement formula;
        if (node.Kind == GateKind.Parity)
        {
            // Negating one input negates the whole.
            formula = Joined("xor", Distinguished(saysWorks ? [inputs[0].Negated(), .. inputs[1..]] : inputs));
        }
        else
        {
            var (least, most) = node.Kind switch
            {
                GateKind.Min => (count, count),
                GateKind.Max => (1, count),
                _ => ((int)node.Gate.Numbers[0], (int)node.Gate.Numbers[1]),
            };

            // Fewer than k of n work exactly when at least n - k + 1 have failed. A range has no such opposite.
            saysWorks &= most == count && least > 0;
            formula = saysWorks
                ? Vote(count - least + 1, count, Array.ConvertAll(inputs, input => input.Negated()))
                : Vote(least, most, inputs);
        }

        var name = NameOf(node);
        AddGate(name, node, formula);
        return new("gate", name, IsNegated: saysWorks, saysWorks);
    }

    private XElement Vote(int least, int most, Reference[] inputs)
    {
        var hasNoUpperBound = most == inputs.Length;
        if (hasNoUpperBound && (least == 1 || least == most))
        {
            return Joined(
                least == 1 ? "or" : "and",
                [.. inputs.Select(input => input with { SaysWorks = false }).Distinct()]
            );
        }

        var voters = Distinguished(inputs).Select(input => input.ToXml());
        return hasNoUpperBound && least > 0
            ? new("atleast", new XAttribute("min", least), voters)
            : new("cardinality", new XAttribute("min", least), new XAttribute("max", most), voters);
    }

    private static XElement Joined(string tag, Reference[] inputs) =>
        inputs is [var only] ? only.ToXml() : new(tag, inputs.Select(input => input.ToXml()));

    /// <summary>An input that is to count twice needs a gate of its own the second time.</summary>
    private Reference[] Distinguished(Reference[] inputs)
    {
        var seen = new HashSet<string>();
        Reference Again(Reference input)
        {
            var name = names.Invent(input.Name);
            AddGate(name, node: null, input.ToXml());
            return input with { Tag = "gate", Name = name, IsNegated = false };
        }

        return Array.ConvertAll(inputs, input => seen.Add(input.Name) ? input : Again(input));
    }

    private Reference AddHouseEvent(ExportNode node)
    {
        var name = NameOf(node);
        var definition = OpenPsaWriter.Define("define-house-event", name, node.Name, node.Notes);
        definition.Add(new XElement("constant", new XAttribute("value", node.Number != 0)));
        _definitions.Add(definition);
        return new("house-event", name, IsNegated: false, SaysWorks: false);
    }

    private void AddGate(string name, ExportNode? node, XElement formula)
    {
        var definition = OpenPsaWriter.Define("define-gate", name, node?.Name, node?.Notes);
        definition.Add(formula);
        _definitions.Add(definition);
    }

    private string NameOf(ExportNode node) => node.Name is { } name ? names.Take(name) : names.Invent(node.Owner);

    /// <summary>How a formula reads a node's value.</summary>
    /// <param name="Tag">The kind of event.</param>
    /// <param name="Name">The event.</param>
    /// <param name="IsNegated">The node is true when the event is not.</param>
    /// <param name="SaysWorks">A block over the node is better written as its opposite. No result depends on this.</param>
    private sealed record Reference(string Tag, string Name, bool IsNegated, bool SaysWorks)
    {
        public Reference Negated() => this with { IsNegated = !IsNegated };

        public XElement ToXml()
        {
            var plain = new XElement(Tag, new XAttribute("name", Name));
            return IsNegated ? new("not", plain) : plain;
        }
    }
}
