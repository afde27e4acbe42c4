using System.Diagnostics.CodeAnalysis;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>
/// Reads a model's numbers from a CSV table with a column <c>Name</c> and a column for each number, headed as in the
/// attributes. <c>Failures</c> and <c>Exposure</c> give a failure rate and its uncertainty.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a parameter that is required.")]
public static class DataTables
{
    private const string UnnamedStream = "table";

    /// <summary>Sets the numbers that a file gives. An empty cell keeps the number that is there.</summary>
    /// <exception cref="ModelException">The file cannot be read, or has mistakes. No number is changed then.</exception>
    public static void ReadTable(this ParameterSet parameters, string path, DataTableOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Read(parameters, path, options ?? new(), () =>
        {
            using var stream = File.OpenRead(path);
            return BytesFile.Read(path, stream, default, default);
        });
    }

    /// <summary>Sets the numbers that a stream gives. It is read to its end and left open.</summary>
    /// <exception cref="ModelException">The stream cannot be read, or has mistakes. No number is changed then.</exception>
    public static void ReadTable(this ParameterSet parameters, Stream stream, DataTableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var name = stream is FileStream file ? Path.GetFileName(file.Name) : UnnamedStream;
        Read(parameters, name, options ?? new(), () => BytesFile.Read(name, stream, default, default));
    }

    private static void Read(ParameterSet parameters, string name, DataTableOptions options, Func<BytesFile> open)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        if (options.DecimalSeparator is not (null or '.' or ','))
        {
            throw new ArgumentException("DecimalSeparator must be a point or a comma.", nameof(options));
        }

        var problems = new TableProblems(name);
        try
        {
            if (TableText.Read(open().Bytes, problems) is { } rows)
            {
                new TableBinding(parameters, rows, options, problems).Apply();
            }
        }
        catch (FileFault fault)
        {
            problems.Add(fault.Kind, fault.Message);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            problems.Add(ProblemKind.MissingFile, $"'{name}' cannot be read. {fault.Message}");
        }

        problems.ThrowIfFailed();
    }
}
