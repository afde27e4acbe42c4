using DecisionDiagrams;
using Reliability.Diagrams;

namespace Reliability.Benchmarks;

/// <summary>What the problems need of a package of binary decision diagrams, so that both run the very same operations.</summary>
internal interface IPackage<T>
{
    T Constant(bool value);

    T Variable(int index);

    T Not(T a);

    T And(T a, T b);

    T Or(T a, T b);

    T Xor(T a, T b);

    T If(T condition, T then, T otherwise);

    /// <summary>How many state vectors make the function true, to check that the packages agree.</summary>
    double Count(T a);
}

internal sealed class OurPackage(int variables) : IPackage<Diagram>
{
    private readonly DiagramManager _manager = new(variables);

    public Diagram Constant(bool value) => _manager.Constant(value ? 1 : 0);

    public Diagram Variable(int index) => _manager.Variable(index);

    public Diagram Not(Diagram a) => !a;

    public Diagram And(Diagram a, Diagram b) => a & b;

    public Diagram Or(Diagram a, Diagram b) => a | b;

    public Diagram Xor(Diagram a, Diagram b) => a ^ b;

    public Diagram If(Diagram condition, Diagram then, Diagram otherwise) => condition.IfThenElse(then, otherwise);

    public double Count(Diagram a) => (double)a.SatisfyCount();
}

/// <summary>The DecisionDiagrams package with its default settings.</summary>
internal sealed class PeerPackage : IPackage<DD>
{
    private readonly DDManager<BDDNode> _manager = new();
    private readonly VarBool<BDDNode>[] _variables;

    public PeerPackage(int variables) =>
        _variables = [.. Enumerable.Range(0, variables).Select(_ => _manager.CreateBool())];

    public DD Constant(bool value) => value ? _manager.True() : _manager.False();

    public DD Variable(int index) => _variables[index].Id();

    public DD Not(DD a) => _manager.Not(a);

    public DD And(DD a, DD b) => _manager.And(a, b);

    public DD Or(DD a, DD b) => _manager.Or(a, b);

    public DD Xor(DD a, DD b) => _manager.Xor(a, b);

    public DD If(DD condition, DD then, DD otherwise) => _manager.Ite(condition, then, otherwise);

    public double Count(DD a) => _manager.SatCount(a);
}
