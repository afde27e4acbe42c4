using System.Diagnostics.CodeAnalysis;

namespace Reliability.Modeling;

/// <summary>Reads a model while the program runs. The format of its files follows from their content.</summary>
[SuppressMessage(
    "ApiDesign",
    "RS0026",
    Justification = "The overloads differ in their first parameter, which is required."
)]
public static partial class ModelFile
{
    private const string UnnamedStream = "Unnamed";

    /// <summary>Reads and compiles the model in a file.</summary>
    /// <exception cref="ModelException">The file cannot be read, or the model has errors.</exception>
    public static CompiledModel Load(string path, ModelFileOptions? options = null) => Read(path, options).Compile();

    /// <summary>Reads and compiles one model from its files. Only an Open-PSA model can have several.</summary>
    /// <exception cref="ModelException">A file cannot be read, or the model has errors.</exception>
    public static CompiledModel Load(IEnumerable<string> paths, ModelFileOptions? options = null) =>
        Read(paths, options).Compile();

    /// <summary>Reads and compiles the model in a stream, which is read to its end and left open.</summary>
    /// <exception cref="ModelException">The stream cannot be read, or the model has errors.</exception>
    public static CompiledModel Load(Stream stream, ModelFileOptions? options = null) =>
        Read(stream, options).Compile();

    /// <summary>Reads and compiles one model from streams, each under the name of its file. They are left open.</summary>
    /// <exception cref="ModelException">A stream cannot be read, or the model has errors.</exception>
    public static CompiledModel Load(
        IEnumerable<KeyValuePair<string, Stream>> streams,
        ModelFileOptions? options = null
    ) => Read(streams, options).Compile();

    /// <summary>Reads the model in a file without compiling it. The draft keeps its problems.</summary>
    public static ModelDraft Read(string path, ModelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Read([path], options);
    }

    /// <summary>Reads one model from its files without compiling it. The draft keeps its problems.</summary>
    public static ModelDraft Read(IEnumerable<string> paths, ModelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        List<NamedInput> inputs = [.. paths.Select(path => new NamedInput(path, Stream: null))];
        if (inputs.Exists(input => input.Name is null))
        {
            throw new ArgumentException("A path is null.", nameof(paths));
        }

        return FileLoader.Read(inputs, options ?? new());
    }

    /// <summary>Reads the model in a stream without compiling it. The draft keeps its problems.</summary>
    public static ModelDraft Read(Stream stream, ModelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var name = stream is FileStream file ? Path.GetFileName(file.Name) : UnnamedStream;
        return Read([KeyValuePair.Create(name, stream)], options);
    }

    /// <summary>Reads one model from streams without compiling it. The draft keeps its problems.</summary>
    public static ModelDraft Read(IEnumerable<KeyValuePair<string, Stream>> streams, ModelFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(streams);
        List<NamedInput> inputs = [.. streams.Select(named => new NamedInput(named.Key, named.Value))];
        if (inputs.Exists(input => input.Name is null || input.Stream is not { CanRead: true }))
        {
            throw new ArgumentException("Each stream needs a name, and must be open for reading.", nameof(streams));
        }

        return FileLoader.Read(inputs, options ?? new());
    }
}
