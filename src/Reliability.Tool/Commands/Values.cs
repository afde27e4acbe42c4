using System.CommandLine;
using System.Globalization;
using Reliability.Tool.Output;

namespace Reliability.Tool.Commands;

/// <summary>
/// Makes options, and reads their values. All are parsed as text: the library would take "1,5" for 15, and each further
/// type of option is code to compile at every start.
/// </summary>
internal static class Values
{
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> Choice(string name, string description, params string[] choices) =>
        new Option<string>(name)
        {
            HelpName = string.Join('|', choices),
            Description = description,
        }.AcceptOnlyFromAmong(choices);

    public static Option<string> Format() =>
        Choice("--format", "The form of the results. The default is text.", "text", "json", "csv");

    public static Option<string> Report() =>
        Text("--report", "FILE", $"Also writes a report: {ReportFile.Extensions}.");

    /// <summary>A number from 0 to <paramref name="most"/>, or null if the option is not given.</summary>
    public static double? Number(ParseResult call, Option<string> option, double most, string expected)
    {
        if (call.GetValue(option) is not { } text)
        {
            return null;
        }

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= 0 && number <= most)
        {
            return number;
        }

        var advice = isNumber ? "" : " Write it with a decimal point, and with no unit and no mark between thousands.";
        throw new WrongCallException($"{option.Name} takes {expected}, not '{text}'.{advice}");
    }

    public static double? Probability(ParseResult call, Option<string> option) =>
        Number(call, option, 1, "a probability from 0 to 1");

    /// <summary>A whole number in the range, or null if the option is not given.</summary>
    public static int? Whole(ParseResult call, Option<string> option, int least, int most)
    {
        if (call.GetValue(option) is not { } text)
        {
            return null;
        }

        // With no decimal point allowed, "1.000" cannot pass for 1.
        var isWhole = int.TryParse(text, NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number);
        return isWhole && number >= least && number <= most
            ? number
            : throw new WrongCallException(
                FormattableString.Invariant($"{option.Name} takes a whole number from {least} to {most}, not '{text}'.")
            );
    }

    public static string ExistingFile(string path)
    {
        if (Directory.Exists(path))
        {
            throw new WrongCallException($"'{path}' is a folder. Name the files in it.");
        }

        return File.Exists(path) ? path : throw new WrongCallException($"There is no file '{path}'.");
    }
}
