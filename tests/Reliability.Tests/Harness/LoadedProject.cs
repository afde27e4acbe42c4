using System.Reflection;

namespace Reliability.Testing;

internal sealed class LoadedProject(Assembly assembly)
{
    public Assembly Assembly { get; } = assembly;

    /// <summary>The project's only model.</summary>
    public LoadedModel Single() =>
        new(Assembly.GetTypes().Single(type => type.IsDefined(typeof(ReliabilityModelAttribute))));

    public LoadedModel Model(string fullName) => new(Assembly.GetType(fullName, throwOnError: true)!);

    /// <summary>Calls a public static method of the project. Its exceptions come through unwrapped.</summary>
    public T Call<T>(string type, string method, params object?[] arguments) =>
        (T)
            Assembly
                .GetType(type, throwOnError: true)!
                .InvokeMember(
                    method,
                    BindingFlags.InvokeMethod
                        | BindingFlags.Public
                        | BindingFlags.Static
                        | BindingFlags.DoNotWrapExceptions,
                    null,
                    null,
                    arguments,
                    null
                )!;
}
