using Microsoft.Extensions.Configuration;
using Sukp.Api.Config;

namespace Sukp.Api.Tests.Teams;

public class TeamSettingsTests
{
    [Theory]
    [InlineData("Teams:a:Keys=secret Teams:b:Keys=x,secret", "Sukp:Teams:a:Keys and Sukp:Teams:b:Keys")]
    [InlineData("ApiKeys=secret Teams:a:Keys:0=secret", "Sukp:ApiKeys and Sukp:Teams:a:Keys")]
    [InlineData("Teams:a:Keys=", "Sukp:Teams:a:Keys is empty")]
    [InlineData("Teams:a:MaxThreads=2", "Sukp:Teams:a:Keys is empty")]
    [InlineData("Teams:a:Keys:0=", "Sukp:Teams:a:Keys")]
    [InlineData("Teams:a/b:Keys=secret", "A team's name")]
    [InlineData("Teams:a:Keys=secret Teams:a:MaxThreads=0", "Sukp:Teams:a:MaxThreads")]
    [InlineData("Teams:a:Keys=secret Teams:a:MaxThreads=many", "Teams:a:MaxThreads")]
    [InlineData("Teams:a:Key=secret", "'Key'")]
    [InlineData("Teams:a=secret", "Teams:a")]
    public void A_bad_team_is_named_and_its_key_is_not(string settings, string names)
    {
        var message = Assert.Throws<StartUpException>(() => Read(settings)).Message;

        Assert.Contains(names, message);
        Assert.DoesNotContain("secret", message);
    }

    [Theory]
    [InlineData("--Sukp:Teams:a:Keys --Sukp:Teams:a:MaxThreads=2", "--Sukp:Teams:a:Keys has no value")]
    [InlineData("--Sukp:Teams:a:Keys one secret", "stands alone after --Sukp:Teams:a:Keys")]
    [InlineData("--Sukp:ApiKeys=one, secret", "stands alone after --Sukp:ApiKeys")]
    public void A_command_line_that_would_lose_a_key_is_refused(string line, string cause)
    {
        var message = Assert.Throws<StartUpException>(() => Hosting.Arguments.RefuseBroken(line.Split(' '))).Message;

        Assert.Contains(cause, message);
        Assert.DoesNotContain("secret", message);
    }

    [Fact]
    public void A_name_is_the_same_in_any_case()
    {
        var (name, team) = Assert.Single(Read("TEAMS:WEB:KEYS=one,two Teams:Web:MaxThreads=3").Teams);

        Assert.Equal(("web", "one two", 3), (name, string.Join(' ', team.Keys), team.MaxThreads));
    }

    private static Settings Read(string settings) =>
        Settings.Read(
            new ConfigurationBuilder().AddCommandLine([.. settings.Split(' ').Select(one => $"--Sukp:{one}")]).Build()
        );
}
