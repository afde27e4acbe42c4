using Microsoft.Extensions.Configuration;

namespace Reliability.Production.Tests;

[ReliabilityModel]
public partial class Configured
{
    [Component(Mttf = 90, Mttr = 10, Count = 2)]
    public partial bool[] Pumps { get; }

    [Structure, Series(nameof(Pumps))]
    public partial bool Works { get; }
}

public class ConfigurationTests
{
    private static readonly IConfiguration s_settings = new ConfigurationBuilder()
        .AddInMemoryCollection(
            new Dictionary<string, string?>
            {
                ["Site:Pumps:Mttf"] = "40",
                ["SITE:PUMPS:1:MTTF"] = "10",
                ["Slip:Pumps:0:Mtf"] = "1",
            }
        )
        .Build();

    [Fact]
    public void A_section_sets_an_array_and_then_its_element()
    {
        var data = new Configured.Parameters();
        data.Bind(s_settings.GetSection("Site"));

        Assert.Equal(0.8 * 0.5, Configured.Model.With(data).Availability(), 1e-12);
    }

    [Theory]
    [InlineData("Slip", "Did you mean 'Pumps[0].Mttf'?")]
    [InlineData("Sight", "There are no settings")]
    public void A_misspelt_name_or_section_is_an_error(string section, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<ArgumentException>(() => new Configured.Parameters().Bind(s_settings.GetSection(section)))
                .Message
        );
}
