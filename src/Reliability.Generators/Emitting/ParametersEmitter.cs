using Reliability.Core.Numbers;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the nested class Parameters, which gives the names of a <c>ParameterSet</c> to the compiler to check.</summary>
internal sealed class ParametersEmitter
{
    /// <summary>A model from files with more names than this has no properties for them. They would only slow the build.</summary>
    private const int MostNamesFromFiles = 1_000;

    /// <summary>Metadata limits the length of a name.</summary>
    private const int NameLengthLimit = 500;

    private const string Hidden =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";

    private readonly CodeWriter _code;
    private readonly HashSet<string> _taken;

    private ParametersEmitter(CodeWriter code, string className)
    {
        _code = code;
        _taken = [className];
    }

    public static void Write(Emission emission, List<FileVariable> fileVariables)
    {
        // A file's event keeps the property that it has always had.
        var model = emission.Model;
        var name = GeneratedNames
            .ForParameters()
            .SkipWhile(candidate => candidate != model.ParametersName)
            .First(candidate =>
                emission.IsFree(candidate) && !fileVariables.Exists(variable => variable.Property == candidate)
            );

        // An attribute cannot name a type parameter, so a generic model's parameters can only be written.
        var isGeneric = model.Type.FullName.Contains('<');
        var converter = isGeneric ? "ParametersJsonConverter" : $"CompilerServices.TypedParametersConverter<{name}>";

        var code = emission.Code;
        code.Summary(
            "The model's numbers, to be changed at run time and passed to <c>With</c> or to <c>Probabilities</c>."
        );
        code.Line($"[global::System.Text.Json.Serialization.JsonConverter(typeof({Runtime}.{converter}))]");
        using (code.Block($"public sealed class {name} : {Runtime}.ParameterSet"))
        {
            code.Summary("Starts from the declared numbers.");
            code.Line($"public {name}() : base({Compiled}) {{ }}");

            code.Summary("This model's part of the parameters of a model that contains it.");
            code.Raw(Hidden);
            code.Line($"public {name}({Runtime}.ParameterSet whole, string subsystem) : base(whole, subsystem) {{ }}");

            var members = new ParametersEmitter(code, name);
            members.WriteMembers(model, fileVariables);
            if (model.HasConfiguration && members._taken.Add("Bind"))
            {
                members.WriteBind();
            }
        }
    }

    /// <summary>A name gets no property if another would get the same, or if the compiler reserves it.</summary>
    private static IEnumerable<(string Name, string Property)> PropertiesFor(IEnumerable<string> names) =>
        names
            .Distinct()
            .GroupBy(Identifiers.From)
            .Where(rivals => rivals.Count() == 1 && rivals.Key.Length < NameLengthLimit)
            .Where(rivals => rivals.Key is not (['_', '_', ..] or ['g' or 's', 'e', 't', '_', ..]))
            .Select(rivals => (rivals.First(), rivals.Key));

    private void WriteMembers(DeclaredClass model, List<FileVariable> fileVariables)
    {
        var book = model.Body?.Numbers;
        var parameters = book?.Parameters ?? default;
        var isFromFiles = model.StructureName is null;
        if (isFromFiles && fileVariables.Count + parameters.Count > MostNamesFromFiles)
        {
            return;
        }

        foreach (var property in model.Properties)
        {
            if (property is VariableProperty)
            {
                WriteView("ComponentParameters", property.Shell.Name, property.Shell.Name);
            }
            else if (property is SubsystemProperty subsystem)
            {
                WriteSubsystem(subsystem);
            }
        }

        foreach (var (property, _, variable) in fileVariables)
        {
            WriteView("ComponentParameters", property, variable.Name);
        }

        // A subsystem's are reached through its own class, and those that share a name have only their indexes.
        bool IsOwn(string name) => !name.Contains('[') && (isFromFiles || !name.Contains('.'));
        foreach (var (name, property) in PropertiesFor(parameters.Select(parameter => parameter.Name).Where(IsOwn)))
        {
            WriteNumber(property, name);
        }

        var groups = (book?.Groups ?? default).Select(group => group.Name);
        var ties = (book?.Ties ?? default).Where(tie => tie.Recipe.Form is not (LawForm.Traits or LawForm.Dependency));
        foreach (var (name, property) in PropertiesFor(groups.Concat(ties.Select(tie => tie.Name)).Where(IsOwn)))
        {
            WriteView("DependenceParameters", property, name);
        }
    }

    private void WriteBind()
    {
        const string Configuration = "global::Microsoft.Extensions.Configuration";
        _code.Summary(
            "Sets the numbers of a section. An unknown or repeated name, a bad value and an empty section are errors."
        );
        _code.Line($"public void Bind({Configuration}.IConfiguration section) =>");
        _code.Line(
            $"    base.Bind({Configuration}.ConfigurationExtensions.AsEnumerable({Generated}.NotNull(section), true));"
        );
    }

    private void WriteView(string type, string property, string name)
    {
        if (_taken.Add(property))
        {
            _code.Summary($"The numbers of {CSharpText.Comment(name)}.");
            _code.Line(
                $"public {Runtime}.{type} {Identifiers.Escape(property)} => new(this, {CSharpText.Literal(name)});"
            );
        }
    }

    private void WriteNumber(string property, string name)
    {
        if (_taken.Add(property))
        {
            var literal = CSharpText.Literal(name);
            _code.Summary($"The parameter {CSharpText.Comment(name)}.");
            _code.Line(
                $"public double {Identifiers.Escape(property)} {{ get => base.Get({literal}); set => base.Set({literal}, value); }}"
            );
        }
    }

    private void WriteSubsystem(SubsystemProperty subsystem)
    {
        var name = subsystem.Shell.Name;
        if (!_taken.Add(name))
        {
            return;
        }

        var isTyped = subsystem.ParametersName is not null;
        var type = isTyped ? $"{subsystem.TypeName}.{subsystem.ParametersName}" : $"{Runtime}.ParameterSet";
        var create = isTyped ? $"new {type}" : $"{Generated}.PartOf";
        var literal = CSharpText.Literal(name);
        var identifier = Identifiers.Escape(name);
        if (subsystem.Count is not { } count)
        {
            _code.Summary($"The numbers of the subsystem {name}.");
            _code.Line($"{subsystem.Accessibility} {type} {identifier} => {create}(this, {literal});");
            return;
        }

        var list = $"global::System.Collections.Generic.IReadOnlyList<{type}>";
        var parts =
            $"{Generated}.PartsOf(this, {literal}, {CSharpText.Number(count)}, static (whole, name) => {create}(whole, name))";
        _code.Summary($"The numbers of each subsystem of {name}.");
        _code.Line($"{subsystem.Accessibility} {list} {identifier} => __{name} ??= {parts};");
        _code.Line($"private {list}? __{name};");
    }
}
