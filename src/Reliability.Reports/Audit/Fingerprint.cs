using System.Globalization;
using System.Security.Cryptography;
using Reliability.Core.Storage;

namespace Reliability.Reports.Audit;

/// <summary>What identifies a report's model, its data and the software, so that two reports can be told to be about the same.</summary>
/// <param name="Version">That of the runtime, which has computed the results.</param>
/// <param name="CompiledBy">The version that compiled the model; null if it has not noted that.</param>
/// <param name="Model">The fingerprint of the names and the logic.</param>
/// <param name="Data">The fingerprint of all numbers.</param>
internal sealed record Identity(string Version, string? CompiledBy, string Model, string Data)
{
    public static Identity Of(AuditedModel audited) =>
        new(
            typeof(CompiledModel).Assembly.GetName().Version!.ToString(3),
            audited.Provenance?.Release,
            ModelFingerprint.Of(audited.Model),
            DataFingerprint.Of(audited)
        );
}

/// <summary>What both fingerprints are made with. The table format gives the same bytes on every machine.</summary>
internal static class Fingerprint
{
    private const int Bytes = 16;

    public static string Of(TableWriter writer) =>
        Convert.ToHexStringLower(SHA256.HashData(writer.ToArray()).AsSpan(0, Bytes));

    /// <summary>Twelve digits of a number that may have been computed, since machines differ in the last of an exponential.</summary>
    public static void WriteComputed(this TableWriter writer, double value) =>
        writer.WriteText((value + 0.0).ToString("E11", CultureInfo.InvariantCulture));

    /// <summary>All bits of a number that was given. Machines differ in the bits of NaN, and -0 is 0.</summary>
    public static void WriteGiven(this TableWriter writer, double? value)
    {
        var isNumber = value is { } number && !double.IsNaN(number);
        writer.WriteBoolean(isNumber);
        writer.WriteDouble(isNumber ? value!.Value + 0.0 : 0);
    }

    public static void WriteOptional(this TableWriter writer, int? value)
    {
        writer.WriteBoolean(value is not null);
        writer.WriteInteger(value ?? 0);
    }
}
