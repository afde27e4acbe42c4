using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Translates the attributes of one model that make components depend on each other.</summary>
internal sealed class DependenceReader(ModelScope scope)
{
    /// <summary>For the gate of each member, the standby blocks so far that list it.</summary>
    private readonly Dictionary<int, List<Standby>> _users = [];

    public static bool IsRule(AttributeUse use) => use.Name is "RepairCrew" or "LoadSharing";

    public static IEnumerable<PlacedText> NamesIn(AttributeUse use) =>
        use.NameIn("SwitchedBy") is { } switchedBy ? [.. use.Names(0), switchedBy] : use.Names(0);

    /// <summary>Reads the class's rules, and first any block that they name.</summary>
    public void ReadRules(List<AttributeUse> attributes, BlockWalker walker)
    {
        foreach (var use in attributes.Where(IsRule))
        {
            var names = use.Names(0);
            foreach (var owner in names.Select(member => scope.Owner(member.Text)).OfType<Member>())
            {
                walker.Read(owner, scope.Problems);
            }

            if (Resolve(names) is not { } resolved)
            {
                continue;
            }

            var name = new PlacedText(use.Name, use.Place);
            if (use.Name == "RepairCrew")
            {
                DependenceRules.AddCrew(
                    scope.Builder,
                    name,
                    GatesOf(resolved),
                    use.StatedInteger("Size"),
                    scope.Problems
                );
            }
            else
            {
                DependenceRules.AddLoad(
                    scope.Builder,
                    name,
                    GatesOf(resolved),
                    use.DeclaredList("Factors") ?? [],
                    scope.Problems
                );
            }
        }
    }

    /// <summary>Reads a Standby or PriorityAnd block. Null after an error.</summary>
    public PropertyDefinition? ReadBlock(Member member)
    {
        var use = member.Declaration!;
        if (Resolve(use.Names(0)) is not { } resolved || !AreBoolean(member, resolved))
        {
            return null;
        }

        var name = new PlacedText(member.Name, member.Place);
        var members = GatesOf(resolved);
        if (use.Name == "Standby")
        {
            return ReadStandby(member, name, members);
        }

        if (DynamicGates.AddPriorityAnd(scope.Builder, name, members, isStrict: false, scope.Problems) is null)
        {
            return null;
        }

        // A state vector has no order, so the property says whether all the events have occurred.
        var operands = resolved.Select(input => input.Operand).ToEquatable();
        return new BlockProperty(member.Shell!, ValueShape.Boolean, new(GateKind.Min, []), operands);
    }

    private static List<NamedGate> GatesOf(List<Resolved> resolved) => [.. resolved.SelectMany(input => input.Gates)];

    private List<Resolved>? Resolve(PlacedText[] names)
    {
        var resolved = names.Select(scope.Resolve).OfType<Resolved>().ToList();
        return resolved.Count == names.Length ? resolved : null;
    }

    private bool AreBoolean(Member block, List<Resolved> members)
    {
        if (members.Find(input => input.Shape.Kind != StateKind.Boolean) is not { Name: var name })
        {
            return true;
        }

        block.Fail(scope.Problems, name.Place, $"'{name.Text}' must be bool to be a member of '{block.Name}'.");
        return false;
    }

    private StandbyProperty? ReadStandby(Member member, PlacedText name, List<NamedGate> members)
    {
        var use = member.Declaration!;
        var declaration = new SpareDeclaration(name, members)
        {
            Dormancy = use.Declared("Dormancy") ?? new(0, use.Place),
            Running = use.StatedInteger("Running"),
            Switch = use.Declared("Switch"),
        };
        if (use.NameIn("SwitchedBy") is { } switchName)
        {
            if (Resolve([switchName]) is not { } switches || !AreBoolean(member, switches))
            {
                return null;
            }

            if (switches[0].Gates is not [var only])
            {
                member.Fail(
                    scope.Problems,
                    switchName.Place,
                    $"SwitchedBy names one component, but '{switchName.Text}' is an array."
                );
                return null;
            }

            declaration = declaration with { SwitchedBy = only };
        }

        return DynamicGates.AddSpare(scope.Builder, declaration, scope.Problems) is null
            ? null
            : PropertyOf(member, declaration);
    }

    private StandbyProperty PropertyOf(Member member, SpareDeclaration declaration)
    {
        var block = new Standby(declaration.Members, declaration.Running.Value ?? 1);
        var spares = block.Members.Skip(block.Running);
        var shared = spares.Where(spare => _users.ContainsKey(spare.Gate)).ToList();
        bool IsShared(NamedGate input) => shared.Exists(spare => spare.Gate == input.Gate);
        StandbyRival RivalOf(Standby rival) =>
            new(
                rival.Running,
                Parts(rival.Members.TakeWhile(input => !IsShared(input))),
                Parts(rival.Members.Where(IsShared))
            );

        var rivals = shared.SelectMany(spare => _users[spare.Gate]).Distinct().Select(RivalOf).ToEquatable();
        var own = Parts(block.Members.Where(input => !IsShared(input)));
        foreach (var input in block.Members)
        {
            _users[input.Gate] = _users.TryGetValue(input.Gate, out var earlier) ? [.. earlier, block] : [block];
        }

        return new(member.Shell!, block.Running, own, Parts(shared), rivals)
        {
            Switch = declaration.SwitchedBy is { } switchedBy ? PartOf(switchedBy) : null,
            NeverSwitches = declaration.Switch?.Value == 0,
        };
    }

    private EquatableArray<StandbyPart> Parts(IEnumerable<NamedGate> members) => members.Select(PartOf).ToEquatable();

    /// <summary>The member has been resolved as a whole, so its name, which may be an element's, is known.</summary>
    private StandbyPart PartOf(NamedGate member) =>
        new(scope.Resolve(new(member.Name, default))!.Operand, DynamicGates.TrueIsFailed(scope.Builder, member));

    private sealed record Standby(IReadOnlyList<NamedGate> Members, int Running);
}
