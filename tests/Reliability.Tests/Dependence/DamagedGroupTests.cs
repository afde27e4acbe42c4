using System.Text;
using System.Text.RegularExpressions;
using Reliability.CompilerServices;
using Reliability.Testing;

namespace Reliability.Tests.Dependence;

public partial class DamagedGroupTests
{
    private const int Rounds = 1_500;

    [Fact]
    public void Damaged_groups_are_refused_or_evaluate_safely()
    {
        var sources = Enumerable.Range(0, 4).Select(seed => new RandomPlant(seed).Source($"Plant{seed}"));
        var code = new UserProject([.. sources]).Generate().GeneratedCode;
        var originals = Tables()
            .Matches(code)
            .Select(match => Convert.FromBase64String(match.Groups[1].Value))
            .ToArray();
        var random = new Random(1);
        var refused = 0;
        for (var round = 0; round < Rounds; round++)
        {
            // The groups come last.
            byte[] bytes = [.. originals[round % originals.Length]];
            bytes[random.Next(bytes.Length / 2, bytes.Length)] = (byte)random.Next(8);
            try
            {
                var model = Generated.Load(2, [Encoding.ASCII.GetBytes(Convert.ToBase64String(bytes))]);
                Assert.InRange(model.UnreliabilityAt(1), 0, 1);
            }
            catch (Exception refusal)
                when (refusal is InvalidDataException or NotSupportedException or InvalidOperationException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, Rounds / 10, Rounds - 1);
    }

    [GeneratedRegex("@\"([^\"]+)\"u8")]
    private static partial Regex Tables();
}
