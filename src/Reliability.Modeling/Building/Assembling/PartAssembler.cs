using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Modeling;

/// <summary>Adds a builder's variables and subsystems to a definition.</summary>
internal sealed class PartAssembler(
    DefinitionBuilder builder,
    NodeScope scope,
    ProblemList problems,
    CancellationToken cancellation
)
{
    /// <summary>The lifetime methods of each variable that has any.</summary>
    private readonly SortedDictionary<int, Func<double, double>[]> _methods = [];

    public List<TimedSubsystem> TimedSubsystems { get; } = [];

    public Func<double, double>[] Lifetimes => [.. _methods.Values.SelectMany(methods => methods)];

    public void Add(VariableNode node)
    {
        var name = new PlacedText(node.Name, node.Place);
        var type = node.Shape.Type;
        var declaration = new StatesDeclaration(
            node.Name,
            node.Place,
            type,
            new(node.States, node.Place),
            new(node.ProbabilityCount, node.Place)
        );

        // The count is checked even if the states are wrong, so that both mistakes are reported at once.
        var states = StateCounts.Of(declaration, problems);
        if (!CheckCount(name, node.Count, variables: 1, states ?? 0) || states is null)
        {
            return;
        }

        if (node.Role == VariableRole.Component)
        {
            StateOrderRules.Check(name, node.Shape, problems);
        }

        var variable = new VariableDescription(node.Name, node.Role, states.Value, type);
        var law = LawBuilder.Build(node.Law(), variable, builder.Data, problems);
        var elements = ElementNames.All(node.Name, node.Count).ToList();
        if (!scope.Claim(name, elements))
        {
            return;
        }

        var methods = node.Methods(variable.States);
        foreach (var element in elements)
        {
            if (methods.Length > 0)
            {
                _methods.Add(builder.Variables.Count, methods);
            }

            builder.AddVariable(variable with { Name = element, Notes = node.Notes }, law, node.Place);
        }

        scope.Declare(node, new(node.Name, [], node.Shape) { IsArray = node.Count is not null });
    }

    public void Add(SubsystemNode node)
    {
        var name = new PlacedText(node.Name, node.Owner.PlaceOf(node.Name));
        node.Model.ProblemsAsSubsystem().ForEach(problems.Add);
        if (
            node.Model.Declared.System is not { } system
            || !SequenceRules.RequireStructure("A subsystem", name.Place, system.Description, problems)
        )
        {
            return;
        }

        var structure = system.Structure;
        var variables = structure.VariableStates.Count;
        var hasRoom =
            CheckCount(name, node.Count, variables, structure.VariableStates.Sum())
            && SizeRules.CheckRoomForGates(builder, name, node.Count, structure.Gates.Count, problems);
        var elements = ElementNames.All(node.Name, node.Count);
        IEnumerable<string> NamesOf(string element) =>
            system.Members.Select(member => $"{element}.{member.Name}").Append(element);
        if (!hasRoom || !scope.Claim(name, elements.SelectMany(NamesOf)))
        {
            return;
        }

        if (system.Data.MissionTime is { } time)
        {
            TimedSubsystems.Add(new(new(node.Name, builder.Variables.Count, variables * (node.Count ?? 1)), time));
        }

        var ownMethods = MethodsOf(system.Data, node.Model.Declared.Lifetimes);
        foreach (var element in elements)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (variable, methods) in ownMethods)
            {
                _methods.Add(builder.Variables.Count + variable, methods);
            }

            builder.Include(system, element, name.Place);
        }

        var names = system.Description;
        var shape = new ValueShape(names.Name, names.StructureType);
        scope.Declare(
            node,
            new(node.Name, [], shape) { IsArray = node.Count is not null, WorkingLevel = names.WorkingLevel }
        );
    }

    /// <summary>Whether two variables take their lifetimes from one method, in the same way.</summary>
    public bool HaveOneMethod(string name, string otherName)
    {
        var one = builder.Named[name].Part.Index;
        var other = builder.Named[otherName].Part.Index;
        bool GivesFailure(int variable) => builder.Data.LawOf(variable) is var law && law.Inputs[0] == law.Method;

        return _methods.TryGetValue(one, out var methods)
            && _methods.TryGetValue(other, out var otherMethods)
            && methods.SequenceEqual(otherMethods)
            && GivesFailure(one) == GivesFailure(other);
    }

    /// <summary>Deals a model's methods out to the variables that call them.</summary>
    private static List<(int Variable, Func<double, double>[] Methods)> MethodsOf(
        LawSet data,
        Func<double, double>[] all
    )
    {
        var dealt = new List<(int, Func<double, double>[])>();
        var next = 0;
        for (var variable = 0; next < all.Length; variable++)
        {
            var calls = MultiStateLifetimes.CallsOf(data.Laws[variable], data.Expressions).Count();
            if (calls > 0)
            {
                dealt.Add((variable, all[next..(next + calls)]));
                next += calls;
            }
        }

        return dealt;
    }

    private bool CheckCount(PlacedText name, int? count, int variables, long states)
    {
        var stated = new Stated<int?>(count, name.Place);
        return (count is null || SizeRules.CheckArrayLength(name.Text, stated, problems))
            && SizeRules.CheckRoomForVariables(builder, name.Text, stated, variables, states, problems);
    }
}
