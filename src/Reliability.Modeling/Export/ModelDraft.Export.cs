using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

public sealed partial class ModelDraft
{
    /// <summary>
    /// The model as one fault tree in the Open-PSA Model Exchange Format, to be saved as UTF-8. Names that the format
    /// does not allow are changed, and subsystems are spelled out.
    /// </summary>
    /// <exception cref="ModelException">The model has errors, or parts that the format cannot hold. Each is named.</exception>
    public string ToOpenPsa() => Export("Open-PSA", model => new OpenPsaWriter(model).Write());

    /// <summary>The model as the source of an annotated class. Names become identifiers, and subsystems are spelled out.</summary>
    /// <exception cref="ModelException">The model has errors, or parts that attributes cannot say. Each is named.</exception>
    public string ToCSharp() => Export("an annotated class", model => new ClassWriter(model).Write());

    private string Export(string format, Func<ExportedSystem, string> write)
    {
        var problems = new ProblemList();
        var text = "";
        if (Declared.System is not null)
        {
            var model = new ExportedSystem(Declared, format, problems, _options.Cancellation);
            text = problems.Failed ? "" : write(model);
        }

        Accept([.. Declared.Problems, .. problems.ToEquatable()]);
        return text;
    }
}
