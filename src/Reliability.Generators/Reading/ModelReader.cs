using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model's class. <see cref="ModelLinker"/> completes the result.</summary>
internal static class ModelReader
{
    public static ClassReading Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        try
        {
            var context = new ReadContext(compilation, cancellation);
            var reading = Read(type, context);
            return reading with
            {
                IsAbandoned = context.IsAbandoned,
                Reach = new(context.Bodies.Names.ToEquatable(), context.Bodies.WatchedNames.ToEquatable()),
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var place = ShellReader.PlaceOf(type);

            // What it had reached is not known, so it must not be kept.
            return new(null, new(), new(place), [Problem.Of(exception, type.Name, place)]) { IsAbandoned = true };
        }
    }

    public static ClassReading Read(INamedTypeSymbol type, ReadContext context)
    {
        var problems = new ProblemList();
        var places = new ModelPlaces(ShellReader.PlaceOf(type));
        var shell = ShellReader.ReadType(type, problems);
        var attributes = AttributeUse.On(type);

        // The C# compiler reports an attribute whose arguments do not compile.
        var broken = attributes.RemoveAll(use => use.IsBroken);
        if (broken > 0)
        {
            problems.FailQuietly();
        }

        var options = OptionsReader.Read(type, attributes, problems);
        if (shell is null)
        {
            return new(null, options with { Files = null }, places, problems.ToEquatable());
        }

        var properties = ShellReader.OwnMembers(type).OfType<IPropertySymbol>();
        var byIsDerivative = properties.ToLookup(property =>
            AttributeUse.On(property).Exists(use => use.Name == "Derivative")
        );
        options = options with { Derivatives = DerivativeReader.Read([.. byIsDerivative[true]], problems) };
        var members = byIsDerivative[false].Select(property => new Member(property, problems)).ToList();
        var scope = new ModelScope(type, members, context, problems);
        Member? structure = null;
        SystemDefinition? system = null;
        if (options.Files is not null)
        {
            RefuseDeclaredMembers(scope);
        }
        else
        {
            structure = FindStructure(scope);
            system = ReadSystem(scope, attributes, structure, options);
            Placement.CheckNetworkIsUsed(scope);
        }

        var definitions = members.Select(member => member.Definition).OfType<PropertyDefinition>().ToEquatable();
        var shape = structure is null ? null : Shapes.Of(structure.Symbol.Type);
        var definition = new DeclaredClass(shell, definitions, shape ?? ValueShape.Boolean, structure?.Name, system);
        definition = definition with { Json = JsonReader.Read(type, members), AllowsBounds = options.Bounds };
        definition = definition with
        {
            ParametersName = ParametersName.Of(type, context.Compilation)!,
            HasConfiguration = HasConfiguration(context.Compilation),
        };
        places = new(
            places.Model,
            scope.Builder.VariablePlaces,
            scope.Builder.BlockPlaces,
            scope.Literals.ToEquatable()
        );
        places = scope.Written.AddTo(places);

        // Without its files, the linker builds nothing for a class that has a mistake.
        if (problems.Failed)
        {
            options = options with { Files = null };
        }

        return new(definition, options, places, problems.ToEquatable());
    }

    private static bool HasConfiguration(Compilation compilation) =>
        compilation.GetTypeByMetadataName("Microsoft.Extensions.Configuration.ConfigurationExtensions")
            is { DeclaredAccessibility: Accessibility.Public } extensions
        && !extensions.GetMembers("AsEnumerable").IsEmpty;

    private static void RefuseDeclaredMembers(ModelScope scope)
    {
        foreach (var member in scope.Members.Where(member => member.Attributes.Count > 0))
        {
            var use = member.Attributes[0];
            member.Fail(
                scope.Problems,
                use.Place,
                $"The whole of '{scope.Type.Name}' comes from its files, so it cannot also declare [{use.Name}]."
            );
        }
    }

    private static Member? FindStructure(ModelScope scope)
    {
        var marks = new List<(Member Member, AttributeUse Use)>();
        foreach (var member in scope.Members)
        {
            marks.AddRange(
                member.Attributes.Where(use => use.Name is "Structure" or "TopEvent").Select(use => (member, use))
            );
        }

        var outcome = OutcomeReader.Check(scope);
        if (marks.Count == 0)
        {
            if (outcome is null)
            {
                ReportNoStructure(scope);
            }

            return outcome;
        }

        var (structure, mark) = marks[0];
        if (marks.Count > 1)
        {
            scope.Problems.Add(
                ProblemKind.NoSingleStructure,
                marks[1].Use.Place,
                $"'{scope.Type.Name}' already has the structure '{structure.Name}'. A model has only one."
            );
        }
        else if (!structure.Failed)
        {
            CheckStructureType(structure, mark, scope.Problems);
        }

        return structure;
    }

    private static void ReportNoStructure(ModelScope scope)
    {
        // A class that names files gets here only if that attribute has a mistake, which is already reported.
        if (AttributeUse.On(scope.Type).Exists(use => use.Name is "OpenPsa" or "Pla" or "Galileo" or "GraphML"))
        {
            return;
        }

        const string Advice =
            "Put [Structure] on the property that says whether the system works, "
            + "or [TopEvent] on the one that says it has failed.";
        scope.Problems.Add(
            ProblemKind.NoSingleStructure,
            ShellReader.PlaceOf(scope.Type),
            $"'{scope.Type.Name}' has no structure. {Advice}"
        );
    }

    private static void CheckStructureType(Member structure, AttributeUse mark, ProblemList problems)
    {
        var isTopEvent = mark.Name == "TopEvent";
        var shape = Shapes.Of(structure.Symbol.Type);
        if (shape is null || (isTopEvent && shape.Kind != StateKind.Boolean))
        {
            var actual = structure.Symbol.Type.ToDisplayString();
            var allowed = isTopEvent ? "bool" : "bool, int or an enum";
            structure.Fail(
                problems,
                structure.Place,
                $"The [{mark.Name}] '{structure.Name}' is {actual}, but must be {allowed}."
            );
        }
        else if (structure.Declaration?.Name != "Component")
        {
            // A component's enum is checked as the component is read.
            StateOrderRules.Check(new(structure.Name, structure.Place), shape, problems);
        }
    }

    private static SystemDefinition? ReadSystem(
        ModelScope scope,
        List<AttributeUse> attributes,
        Member? structure,
        ModelOptions options
    )
    {
        var problems = scope.Problems;
        ReadVariablesAndSubsystems(scope);

        // Groups come before blocks, so that a block which names a member sees its common causes too.
        IReadOnlyList<NamedGate>? Resolve(string name, Place place) => scope.Resolve(new(name, place))?.Gates;
        var replacements = CommonCauseReader
            .Read(attributes, Resolve, scope.AreCopies, scope.Builder, problems)
            .ToList();
        foreach (var replacement in replacements)
        {
            scope.Builder.Named[replacement.Name] = replacement;
        }

        var walker = new BlockWalker(scope);
        foreach (var member in scope.Members.Where(member => member.Attributes.Count > 0))
        {
            walker.Read(member, problems);
        }

        scope.Dependence.ReadRules(attributes, walker);
        if (problems.Failed || structure is not { Failed: false } || OutcomeReader.HasFailed(scope))
        {
            return null;
        }

        // The remaining properties are no part of the structure, so one that does not read as a block is no mistake.
        // A model that contains this one may use those that do.
        foreach (var member in scope.Members)
        {
            walker.Read(member, new ProblemList());
        }

        var top = scope.Builder.Named[structure.Name];
        var type = Shapes.Of(structure.Symbol.Type)!.Type;
        var isFaultTree = structure.Attribute("TopEvent") is not null;
        var eventTrees = OutcomeReader.Read(scope);
        var system = scope.Builder.Build(scope.Type.Name, top, type, isFaultTree, options.MissionTime);
        system = OutcomeReader.Apply(system, eventTrees, structure);
        system = system with { Description = scope.Written.AddSourcesTo(system.Description) };
        system = LevelReader.Apply(system, structure, scope);
        return problems.Failed ? null : system;
    }

    private static void ReadVariablesAndSubsystems(ModelScope scope)
    {
        var open = scope.Context.Open;
        open.Add(new(scope.Type, scope.Problems));
        foreach (var member in scope.Members.Where(member => !member.Failed))
        {
            scope.Context.Cancellation.ThrowIfCancellationRequested();
            if (member.Kind == MemberKind.Variable)
            {
                VariableReader.Read(member, scope);
            }
            else if (member.Kind == MemberKind.Subsystem)
            {
                SubsystemReader.Read(member, scope);
            }
        }

        open.RemoveAt(open.Count - 1);
    }
}
