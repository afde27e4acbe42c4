using Microsoft.CodeAnalysis;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model's class. <see cref="ModelLinker"/> completes the result.</summary>
internal static class ModelReader
{
    public static ClassReading Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        try
        {
            return Read(type, new ReadContext(compilation, cancellation));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var place = ShellReader.PlaceOf(type);
            return new(null, new(), new(place), [Problem.Of(exception, type.Name, place)]);
        }
    }

    public static ClassReading Read(INamedTypeSymbol type, ReadContext context)
    {
        var problems = new ProblemList();
        var places = new ModelPlaces(ShellReader.PlaceOf(type));
        var shell = ShellReader.ReadType(type, problems);
        var attributes = AttributeUse.On(type);
        if (attributes.RemoveAll(use => use.IsBroken) > 0)
        {
            problems.FailQuietly();
        }

        var options = OptionsReader.Read(type, attributes, problems);
        if (shell is null)
        {
            return new(null, options with { Files = null }, places, problems.ToEquatable());
        }

        var properties = ShellReader
            .OwnMembers(type)
            .OfType<IPropertySymbol>()
            .ToLookup(property => AttributeUse.On(property).Exists(use => use.Name == "Derivative"));
        options = options with { Derivatives = DerivativeReader.Read([.. properties[true]], problems) };
        var members = properties[false].Select(property => new Member(property, problems)).ToList();
        var scope = new ModelScope(type, members, context, problems);
        var structure = default(Member);
        var body = default(SystemDefinition);
        if (options.Files is not null)
        {
            foreach (var member in members.Where(member => member.Attributes.Count > 0))
            {
                member.Fail(
                    problems,
                    member.Attributes[0].Place,
                    $"The whole of '{type.Name}' comes from its files, so it cannot also declare [{member.Attributes[0].Name}]."
                );
            }
        }
        else
        {
            structure = FindStructure(scope);
            body = ReadBody(scope, attributes, structure, options);
        }

        var definition = new DeclaredClass(
            shell,
            members.Select(member => member.Definition).OfType<PropertyDefinition>().ToEquatable(),
            (structure is null ? null : Shapes.Of(structure.Symbol.Type)) ?? ValueShape.Boolean,
            structure?.Name,
            body
        );
        return new(
            definition,
            problems.Failed ? options with { Files = null } : options,
            places with
            {
                Variables = scope.Builder.VariablePlaces,
                Blocks = scope.Builder.BlockPlaces,
                Literals = scope.Literals.ToEquatable(),
            },
            problems.ToEquatable()
        );
    }

    private static Member? FindStructure(ModelScope scope)
    {
        var marks = scope
            .Members.SelectMany(member =>
                member.Attributes.Where(use => use.Name is "Structure" or "TopEvent").Select(use => (member, use))
            )
            .ToList();
        if (marks.Count == 0)
        {
            if (!AttributeUse.On(scope.Type).Exists(use => use.Name is "OpenPsa" or "Pla"))
            {
                scope.Problems.Add(
                    ProblemKind.NoSingleStructure,
                    ShellReader.PlaceOf(scope.Type),
                    $"'{scope.Type.Name}' has no structure. Put [Structure] on the property that says whether the system works, or [TopEvent] on the one that says it has failed."
                );
            }

            return null;
        }

        var (structure, mark) = marks[0];
        if (marks.Count > 1)
        {
            scope.Problems.Add(
                ProblemKind.NoSingleStructure,
                marks[1].use.Place,
                $"'{scope.Type.Name}' already has the structure '{structure.Name}'. A model has only one."
            );
        }
        else if (
            !structure.Failed
            && (
                Shapes.Of(structure.Symbol.Type) is not { } shape
                || (mark.Name == "TopEvent" && shape.Kind != StateKind.Boolean)
            )
        )
        {
            structure.Fail(
                scope.Problems,
                structure.Place,
                $"The [{mark.Name}] '{structure.Name}' is {structure.Symbol.Type.ToDisplayString()}, but must be {(mark.Name == "TopEvent" ? "bool" : "bool, int or an enum")}."
            );
        }

        return structure;
    }

    private static SystemDefinition? ReadBody(
        ModelScope scope,
        List<AttributeUse> attributes,
        Member? structure,
        ModelOptions options
    )
    {
        var (context, problems) = (scope.Context, scope.Problems);
        context.Open.Add(scope.Type);
        context.OpenProblems.Add(problems);
        foreach (var member in scope.Members.Where(member => !member.Failed))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (member.Kind == MemberKind.Variable)
            {
                VariableReader.Read(member, scope);
            }
            else if (member.Kind == MemberKind.Subsystem)
            {
                SubsystemReader.Read(member, scope);
            }
        }

        context.Open.RemoveAt(context.Open.Count - 1);
        context.OpenProblems.RemoveAt(context.Open.Count);
        foreach (
            var replacement in CommonCauseReader
                .Read(attributes, (name, place) => scope.Resolve(new(name, place))?.Gates, scope.Builder, problems)
                .ToList()
        )
        {
            scope.Builder.Named[replacement.Name] = replacement;
        }

        var walker = new BlockWalker(scope);
        scope.Members.FindAll(member => member.Attributes.Count > 0).ForEach(member => walker.Read(member, problems));
        if (problems.Failed || structure is not { Failed: false })
        {
            return null;
        }

        // The remaining properties are no part of the structure, but a model that contains this one may use those that read as blocks.
        scope.Members.ForEach(member => walker.Read(member, new()));
        return scope.Builder.Build(
            scope.Type.Name,
            scope.Builder.Named[structure.Name],
            Shapes.Of(structure.Symbol.Type)!.Type,
            structure.Attribute("TopEvent") is not null,
            options.MissionTime
        );
    }
}
