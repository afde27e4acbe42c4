using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
using Reliability.Generators.Declarations;

namespace Reliability.Generators.Reading;

internal enum MemberKind
{
    /// <summary>A property without a declaring attribute: a block written in C#, or no part of the model.</summary>
    Written,
    Variable,
    Subsystem,
    Block,
}

/// <summary>A property of the model's class while the model is being read.</summary>
internal sealed class Member
{
    public Member(IPropertySymbol symbol, ProblemList problems)
    {
        Symbol = symbol;
        Attributes = AttributeUse.On(symbol);
        var declarations = Attributes.FindAll(use => KindOf(use) != MemberKind.Written);
        Declaration = declarations.FirstOrDefault();
        Kind = Declaration is null ? MemberKind.Written : KindOf(Declaration);
        if (Declaration is not null)
        {
            Shell = ShellReader.ReadProperty(symbol, Declaration.Name, problems);
            Definition = Shell is null ? null : new(Shell);
            Failed = Shell is null;
        }

        CheckAttributes(declarations, problems);
    }

    public IPropertySymbol Symbol { get; }

    public string Name => Symbol.Name;

    public Place Place => ShellReader.PlaceOf(Symbol);

    public MemberKind Kind { get; }

    public List<AttributeUse> Attributes { get; }

    /// <summary>The attribute that makes it a variable, a subsystem or a block.</summary>
    public AttributeUse? Declaration { get; }

    public PropertyShell? Shell { get; }

    public PropertyDefinition? Definition { get; set; }

    /// <summary>It has a mistake, or uses a member that has one. Using it is no further error.</summary>
    public bool Failed { get; set; }

    public AttributeUse? Attribute(string name) => Attributes.Find(use => use.Name == name);

    public void Fail(ProblemList problems, Place place, FormattableString message, ProblemKind? kind = null)
    {
        problems.Add(kind ?? ProblemKind.InvalidDeclaration, place, message);
        Failed = true;
    }

    /// <summary>Reports the first way in which the attributes do not fit each other or the property.</summary>
    private void CheckAttributes(List<AttributeUse> declarations, ProblemList problems)
    {
        if (Attributes.Count == 0)
        {
            return;
        }

        var hasUnknownType = Kind == MemberKind.Written && Symbol.ElementType().TypeKind == TypeKind.Error;
        if (hasUnknownType || Attributes.Exists(use => use.IsBroken))
        {
            // The C# compiler reports both.
            problems.FailQuietly();
            Failed = true;
        }
        else if (declarations.Count > 1)
        {
            Fail(
                problems,
                declarations[1].Place,
                $"'{Name}' cannot be both [{declarations[0].Name}] and [{declarations[1].Name}]. Keep one."
            );
        }
        else if (Symbol.IsStatic || Symbol.GetMethod is null)
        {
            Fail(
                problems,
                Place,
                $"'{Name}' must be an instance property with a getter, because an instance of the model is a state vector."
            );
        }
        else if (Kind != MemberKind.Variable && Attributes.Find(DescribesComponent) is { } stray)
        {
            Fail(
                problems,
                stray.Place,
                $"[{stray.Name}] describes a component, but '{Name}' has no [Component] or [BasicEvent]."
            );
        }
    }

    private bool DescribesComponent(AttributeUse use) =>
        use != Declaration && use.Name is not ("Structure" or "TopEvent" or "Outcome" or "Link" or "Vertex");

    private static MemberKind KindOf(AttributeUse use) =>
        use.Name switch
        {
            "Component" or "BasicEvent" or "Condition" => MemberKind.Variable,
            "Subsystem" => MemberKind.Subsystem,
            "Series" or "Parallel" or "KOutOfN" or "Threshold" or "Sum" or "TruthVector" or "Connected" or "MaxFlow" =>
                MemberKind.Block,
            "Standby" or "PriorityAnd" => MemberKind.Block,
            _ => MemberKind.Written,
        };
}
