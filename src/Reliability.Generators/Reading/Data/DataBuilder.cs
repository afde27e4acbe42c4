using Reliability.Data;

namespace Reliability.Generators.Reading;

/// <summary>Collects the laws of a model's variables.</summary>
internal sealed class DataBuilder
{
    private readonly List<Law> _laws = [];

    /// <summary>Gives the next variable its law.</summary>
    public void Add(Law law) => _laws.Add(law);

    /// <summary>Appends an independent copy of a subsystem's laws. The prefix is its path, such as <c>Left</c> or <c>Racks[2]</c>.</summary>
    public void Include(ModelData subsystem, string prefix) => _laws.AddRange(prefix.Length > 0 ? subsystem.Laws : []);

    public ModelData Build(double? missionTime) => new(_laws.ToEquatable(), missionTime);
}
