using Microsoft.CodeAnalysis;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

/// <summary>The page that help links lead to. Reliability.Manual.Tests runs the manual's examples.</summary>
public class DocumentationTests
{
    [Fact]
    public void Every_diagnostic_has_a_section()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "diagnostics.md"));
        Assert.All(
            typeof(Descriptors).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!),
            descriptor => Assert.Contains($"\n## {descriptor.Id}\n", page)
        );
    }
}
