using System.CommandLine;
using Reliability.Modeling;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>The options that give a model other numbers than its files do.</summary>
internal sealed class DataOptions
{
    private readonly Option<string[]> _tables = new("--data")
    {
        HelpName = "CSV",
        Description =
            "A table with a column Name and others such as Probability or FailureRate. Of several, the last wins.",
    };

    private readonly Option<string> _decimal = Values.Choice(
        "--decimal",
        "The tables' decimal separator, where 1,000 or 1.000 leaves it in doubt.",
        "point",
        "comma"
    );

    public Option[] All => [_tables, _decimal];

    /// <summary>The paths of the tables, each of which exists.</summary>
    public string[] Tables(ParseResult call) => Array.ConvertAll(call.GetValue(_tables) ?? [], Values.ExistingFile);

    /// <summary>The model with the tables' numbers.</summary>
    public CompiledModel Apply(CompiledModel model, ParseResult call, Terminal terminal)
    {
        var tables = Tables(call);
        if (tables.Length == 0)
        {
            return model;
        }

        var options = new DataTableOptions
        {
            DecimalSeparator = call.GetValue(_decimal) switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            OnWarning = warning => terminal.Report([warning]),
        };
        var parameters = model.CreateParameters();
        foreach (var table in tables)
        {
            parameters.ReadTable(table, options);
        }

        // What is typed for this run counts for more than what a table keeps.
        parameters.MissionTime = model.MissionTime ?? parameters.MissionTime;
        try
        {
            return model.With(parameters);
        }
        catch (ArgumentException misfit)
        {
            var cause = misfit.Message.Replace($" (Parameter '{misfit.ParamName}')", "", StringComparison.Ordinal);
            throw new InvalidOperationException(
                $"The numbers of {string.Join(" and ", tables)} do not fit the model. {cause}"
            );
        }
    }
}
