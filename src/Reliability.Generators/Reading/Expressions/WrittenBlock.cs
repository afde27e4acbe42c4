using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Generators.Reading.Symbolic;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block whose body is C#.</summary>
internal sealed class WrittenBlock(Member member, SourceBody body, ModelScope scope, ProblemList problems)
{
    // The steps for one block: a second or two, and more for a model in which one pass over the components is long.
    private const long BaseSteps = 10_000_000;
    private const long StepsPerVariable = 500;

    /// <summary>A property that the structure does not use may be any code at all, which must not slow down every edit.</summary>
    private const long BaseStepsIfUnused = 100_000;

    private readonly Refusals _refusals = new(member, body.Root.Syntax, scope, problems);
    private IOperation? _plain = PlainExpressions.Of(body.Root);

    /// <summary>The latest, from which an error learns where the reading stopped.</summary>
    private Interpreter? _interpreter;

    /// <summary>The model's own components and blocks that the body mentions.</summary>
    public IEnumerable<PlacedText> Uses =>
        body
            .Root.DescendantsAndSelf()
            .OfType<IPropertyReferenceOperation>()
            .Where(reference =>
                reference.Instance
                    is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
            )
            .Where(reference =>
                !IsInNameOf(reference.Syntax)
                && scope.Owner(reference.Property.Name) is { } used
                && BelongsToModel(used)
            )
            .Select(reference => new PlacedText(reference.Property.Name, reference.Syntax.ToPlace()));

    /// <summary>Whether the problems are dropped, because the block is read only in case an outer model wants it.</summary>
    private bool IsUnused => problems != scope.Problems;

    /// <summary>Whether a property has to be a component or a block. Any other is a helper or a constant.</summary>
    public static bool BelongsToModel(Member member) =>
        member.Attributes.Count > 0
        || (
            member.Symbol is { IsStatic: false, IsIndexer: false }
            && member.Symbol.Type.IsState()
            && FixedMembers.InitializerOf(member.Symbol) is null
        );

    /// <summary>Null, after an error, unless the property is a bool, int or enum whose getter has a body.</summary>
    public static WrittenBlock? Bind(Member member, ModelScope scope, ProblemList problems)
    {
        var getter = member.Symbol.IsIndexer ? null : SourceBodies.GetterOf(member.Symbol);
        if (getter is null || member.Symbol.IsStatic)
        {
            var advice = member.Symbol.IsStatic
                ? "Remove 'static', as an instance of the model is a state vector."
                : "Make it a partial property with [Component] or [BasicEvent], or give it an expression body.";
            member.Fail(
                problems,
                member.Place,
                $"The model uses '{member.Name}', which is neither a component nor a block. {advice}"
            );
            return null;
        }

        if (Shapes.Of(member.Symbol.Type) is null)
        {
            var actual = member.Symbol.Type.ToDisplayString();
            member.Fail(
                problems,
                member.Place,
                $"The block '{member.Name}' is {actual}, but must be bool, int or an enum."
            );
            return null;
        }

        if (scope.Context.Bodies.Of(getter) is { } body)
        {
            return new(member, body, scope, problems);
        }

        member.Fail(
            problems,
            getter.ToPlace(),
            $"The getter of the block '{member.Name}' does not compile.",
            ProblemKind.UnsupportedExpression
        );
        return null;
    }

    /// <summary>Adds the block, or fails its member. If a helper leads to a block that is still unread, gives that instead.</summary>
    public PlacedText? Read()
    {
        var steps =
            (IsUnused && _plain is null ? BaseStepsIfUnused : BaseSteps)
            + (StepsPerVariable * scope.Builder.Variables.Count);
        try
        {
            if (Effort.Run(steps, effort => Interpret(effort, steps), scope.Context.Cancellation) is { } gate)
            {
                Add(gate, _interpreter!.Uses);
                return null;
            }
        }
        catch (UnreadBlockException unread)
        {
            return new(unread.Block.Name, unread.Site.ToPlace());
        }
        catch (NotPlainException)
        {
            _plain = null;
            return Read();
        }
        catch (UnreadableException)
        {
            problems.FailQuietly();
        }
        catch (RefusalException refusal)
        {
            _refusals.Refuse(_interpreter!.Flow.Site ?? body.Root, refusal.Message);
        }
        catch (EffortException spent) when (!spent.IsTooDeep)
        {
            _refusals.OutOfSteps(_interpreter, steps);
        }
        catch (Exception exception) when (exception is EffortException or InsufficientExecutionStackException)
        {
            _refusals.TooDeep(_interpreter);
        }
        catch (Exception exception) when (IsUnused && exception is not OperationCanceledException)
        {
            // A fault of ours in code that the model does not need must not cost the user the model.
            problems.Add(Problem.Of(exception, member.Name, member.Place, "read"));
        }

        member.Failed = true;
        return null;
    }

    private static bool IsInNameOf(SyntaxNode node)
    {
        // Above the name in nameof(X) are the argument, the argument list and the call.
        const int LevelsToCall = 3;
        return node.Ancestors().Take(LevelsToCall).Any(IsNameOf);
    }

    private static bool IsNameOf(SyntaxNode node) =>
        node is InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } };

    /// <summary>The block's gate in the model; null after an error.</summary>
    private int? Interpret(Effort effort, long steps)
    {
        var formulas = new Formulas(scope.Gates, effort, isVerbatim: _plain is not null);
        _interpreter = new(scope, body, formulas);
        var result = _interpreter.Run();

        // Gates are copied to the model last, so that a reading which starts again has left nothing behind.
        effort.Allow(steps);
        var maxNodes = IsUnused && _plain is null ? Hazards.FewNodes : Limits.DefaultMaxNodes;
        if (Hazards.FirstPossible(_interpreter.Flow, formulas, scope, maxNodes) is var (site, message))
        {
            _refusals.Add(ProblemKind.UnsupportedExpression, site, message);
            return null;
        }

        result = LoopRewriting.Apply(formulas, _interpreter.Flow.Loops, result, steps);
        return FormulaExport.Copy(formulas, result, scope.Gates, gate => gate);
    }

    private void Add(int gate, List<MemberUse> uses)
    {
        if (
            !SizeRules.CheckRoomForGates(scope.Builder, new(member.Name, member.Place), count: null, gates: 0, problems)
        )
        {
            member.Failed = true;
            return;
        }

        var kind = PlainExpressions.KindOf(_plain);
        var block = scope.Builder.AddBlock(member.Name, kind, gate, uses.Select(use => use.Member), member.Place);
        scope.Written.Note(block, body.Root.Syntax, uses, isPlain: _plain is not null, IsUnused);
    }
}

/// <summary>Ends the reading of an expression whose mistake has been reported.</summary>
internal sealed class UnreadableException : Exception;
