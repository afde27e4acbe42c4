namespace Reliability.Benchmarks;

/// <summary>Makes a <c>static void Run(string[] args)</c> method a command of the benchmark program.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class CommandAttribute(string name, string summary) : Attribute
{
    public string Name { get; } = name;

    public string Summary { get; } = summary;
}
