using System.Text.Json;

namespace Reliability.Tests.Parameters;

public class BindingTests
{
    [Fact]
    public void Json_may_be_nested_or_flat_and_an_element_overrides_its_array()
    {
        var data = new Store.Parameters();
        data.BindJson(
            """{ "Fans[1].Availability": 0.7, "fans": { "availability": 0.8 }, "Disk1": { "Mttf": "3e4" }, "MissionTime": 9 }"""
        );

        Assert.Equal(
            [0.8, 0.7, 30_000, 9],
            [data.Fans[0].Availability, data.Fans[1].Availability, data.Disk1.Mttf, data.MissionTime!.Value]
        );
    }

    [Fact]
    public void Settings_are_read_as_a_configuration_lists_them()
    {
        var data = new Station.Parameters();
        data.Bind(
            new Dictionary<string, string?>
            {
                ["LINES"] = null,
                ["LINES:1"] = null,
                ["LINES:1:PIPE"] = null,
                ["LINES:1:PIPE:MTTF"] = "40",
            }
        );

        Assert.Equal([10_000, 40], data.Lines.Select(line => line.Pipe.Mttf));
    }

    [Theory]
    [InlineData("""{ "Disk3": { "Mttf": 1 } }""", "Did you mean 'Disk1.Mttf'?")]
    [InlineData("""{ "Disk3": { } }""", "has no parameter 'Disk3'")]
    [InlineData("""{ "Disk1.Mttf": 1, "Disk1": { "Mttf": 1 } }""", "is given twice")]
    [InlineData("""{ "Disk1": { "Mttf": 1, "FailureRate": 1 } }""", "gives the same thing as 'Disk1.Mttf'")]
    [InlineData("""{ "Disk1": { "Mttr": 1, "Availability": 1 } }""", "gives the same thing as 'Disk1.Mttr'")]
    [InlineData("""{ "Disk1.Mttf": "1,5" }""", "is no number")]
    [InlineData("""{ "Disk1.Mttf": null }""", "has no value")]
    [InlineData("""{ "Disk1.Mttf": true }""", "takes a number")]
    [InlineData("""{ "Disk2.Mttf": 5, "Disk1.Mttf": 0 }""", "$.Disk1.Mttf: Mttf of 'Disk1' is 0")]
    [InlineData("[1]", "must be a JSON object")]
    public void A_fault_is_named_and_nothing_is_set(string json, string words)
    {
        var data = new Store.Parameters();

        Assert.Contains(words, Assert.Throws<JsonException>(() => data.BindJson(json)).Message);
        Assert.Equal(new Store.Parameters(), data);
    }

    [Fact]
    public void The_serializer_writes_and_reads_them()
    {
        var data = new Station.Parameters { MissionTime = null };
        data.Lines[0].Pipe.Mttf = 7;
        var json = JsonSerializer.Serialize(data);
        var read = JsonSerializer.Deserialize<Station.Parameters>(json)!;

        Assert.Equal(data, read);
        Assert.Null(read.MissionTime);
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Station.Parameters>("""{ "Lnes": 1 }"""));
    }
}
