using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Sweep.Coordinator.Commands;
using Sweep.Coordinator.Output;
using Sweep.Coordinator.Running;
using Sweep.Infrastructure;
using Sweep.Reporting.Pages;

namespace Sweep.Coordinator.Web;

/// <summary>The web server: its routes, and what every request goes through.</summary>
internal sealed class Site(SiteData data, Gate gate)
{
    private const int MostConnections = 200;

    private static readonly string Styles = Templates.Resource("report.css") + Templates.Resource("site.css"),
        Script = Templates.Resource("site.js");

    private readonly QueryPage query = new(data);

    /// <param name="announce">Told the address, once it answers there.</param>
    public async Task ServeAsync(IPEndPoint place, Action<string> announce, CancellationToken cancellation)
    {
        // Pages block their threads on the database, and the pool would add more only slowly.
        ThreadPool.SetMinThreads(Environment.ProcessorCount + 16, 4);
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        Hosts.LeaveSignals(builder.Services).Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2));
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(server =>
            {
                server.Listen(place);
                (server.AddServerHeader, server.AllowSynchronousIO) = (false, true);
                (server.Limits.MaxRequestBodySize, server.Limits.MaxConcurrentConnections) = (SolvePage.MostBytes, MostConnections);
            });
        await using WebApplication app = builder.Build();
        app.Run(context => AnswerAsync(new Visit(context)));
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new IncompleteException(
                $"cannot listen on {place}: {error.GetBaseException().Message}; choose another with --port or --host"
            );
        }

        announce(app.Urls.First().Replace("0.0.0.0", "127.0.0.1").Replace("[::]", "[::1]") + "/");
        _ = Task.Run(WarmUpAsync, CancellationToken.None);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.StopAsync(CancellationToken.None);
    }

    private static Task RefuseAsync(Visit visit, int status, string text)
    {
        if (visit.Context.Response.HasStarted)
        {
            visit.Context.Abort(); // a download that is cut short must not look whole
            return Task.CompletedTask;
        }

        visit.Context.Response.StatusCode = status;
        visit.Context.Response.Headers.ContentDisposition = default;
        string title = status switch
        {
            StatusCodes.Status401Unauthorized => "Token needed",
            StatusCodes.Status404NotFound => "Not found",
            >= 500 => "Not available",
            _ => "That cannot be done",
        };
        HttpRequest request = visit.Context.Request;
        return visit.WantsJson
            ? visit.Json(new Reporting.Text.Fields { ["error"] = text })
            : visit.Html(
                "notice",
                title,
                "",
                new()
                {
                    ["title"] = title,
                    ["text"] = char.ToUpperInvariant(text[0]) + text[1..],
                    ["asks_token"] = status == StatusCodes.Status401Unauthorized,
                    ["next"] = HttpMethods.IsGet(request.Method) ? $"{request.Path}{request.QueryString}" : "/",
                }
            );
    }

    /// <summary>Draws one molecule for nobody, so that the first visitor does not wait for the code to be compiled.</summary>
    private async Task WarmUpAsync()
    {
        try
        {
            await new StudiesPage(data).ShowAsync(new Visit(new DefaultHttpContext()));
            if ((await data.StatusAsync()).Studies is [var first, ..])
                await new MoleculePage(data).ShowAsync(
                    new Visit(
                        new DefaultHttpContext
                        {
                            Request = { QueryString = QueryString.Create("study", first.Progress.Study.Name).Add("n", "0") },
                        }
                    )
                );
        }
        catch (RefusalException)
        {
            // A study of fits alone has no molecule.
        }
        catch (Exception error)
        {
            Terminal.Warn([ExitCode.Describe(error).Message]);
        }
    }

    private async Task AnswerAsync(Visit visit)
    {
        Gate.Protect(visit.Context.Response);
        try
        {
            await RouteAsync(visit);
        }
        catch (Exception error) when (!visit.Abandoned.IsCancellationRequested)
        {
            var (status, text) = error switch
            {
                RefusalException refusal => (refusal.Status, refusal.Message),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
                    StatusCodes.Status413PayloadTooLarge,
                    SolvePage.TooLarge
                ),
                BadHttpRequestException or InvalidDataException => (StatusCodes.Status400BadRequest, "the form could not be read"),
                _ => (StatusCodes.Status503ServiceUnavailable, Terminal.WithoutPasswords(ExitCode.Describe(error).Message)),
            };
            if (text.StartsWith(ExitCode.Fault, StringComparison.Ordinal))
            {
                Terminal.Say($"error: {text}");
                (status, text) = (StatusCodes.Status500InternalServerError, $"{ExitCode.Fault} The server's output has the details.");
            }

            await RefuseAsync(visit, status, text);
        }
    }

    private async Task RouteAsync(Visit visit)
    {
        HttpRequest request = visit.Context.Request;
        bool isPost = HttpMethods.IsPost(request.Method);
        string path = request.Path.Value is { Length: > 1 } given ? given.TrimEnd('/') : "/";
        if (!gate.IsOwnHost(request))
            throw new RefusalException(
                StatusCodes.Status403Forbidden,
                "this server does not answer to that name; its owner can add one with --allow-host"
            );
        if (isPost && Gate.IsCrossSite(request))
            throw new RefusalException(StatusCodes.Status403Forbidden, "a form on another site cannot be sent here");
        bool takesForms = path is "/solve" or "/api/solve" or "/login";
        bool isRead = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!isRead && !(isPost && takesForms))
            throw new RefusalException(StatusCodes.Status405MethodNotAllowed, "this address is only for reading");
        if (path is not ("/health" or "/site.css" or "/site.js" or "/login") && !await gate.AdmitsAsync(request))
            throw new RefusalException(StatusCodes.Status401Unauthorized, "give the token that this server was started with");
        await (
            path switch
            {
                "/site.css" => visit.Send("text/css", Styles),
                "/site.js" => visit.Send("text/javascript", Script),
                "/health" => HealthAsync(visit),
                "/login" => LogInAsync(visit),
                "/" or "/api/studies" => new StudiesPage(data).ShowAsync(visit),
                "/study" or "/api/study" or "/api/molecules" => new StudyPage(data).ShowAsync(visit),
                "/molecule" or "/api/molecule" => new MoleculePage(data).ShowAsync(visit),
                "/compare" => new PairPage(data).ShowAsync(visit),
                "/query" or "/api/query" => query.ShowAsync(visit),
                "/solve" or "/api/solve" => SolvePage.ShowAsync(visit),
                _ => throw new RefusalException(StatusCodes.Status404NotFound, "there is no such page"),
            }
        );
    }

    /// <summary>It needs no token, and so tells nothing but whether the database can be read.</summary>
    private async Task HealthAsync(Visit visit)
    {
        Task asking = data.StatusAsync();
        await asking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        visit.Context.Response.StatusCode = asking.IsCompletedSuccessfully
            ? StatusCodes.Status200OK
            : StatusCodes.Status503ServiceUnavailable;
        await visit.Send("text/plain", asking.IsCompletedSuccessfully ? "ok\n" : "the database cannot be read\n");
    }

    private async Task LogInAsync(Visit visit)
    {
        IFormCollection form = visit.Context.Request.HasFormContentType
            ? await visit.Context.Request.ReadFormAsync(visit.Abandoned)
            : FormCollection.Empty;
        if (!await gate.LogInAsync(visit.Context, form["token"].ToString()))
            throw new RefusalException(StatusCodes.Status401Unauthorized, "that is not the token");

        // Only an address on this site.
        string next = form["next"].ToString();
        visit.Context.Response.Redirect(next is ['/', not ('/' or '\\'), ..] && next.All(c => c is > ' ' and < '\x7f') ? next : "/");
    }
}
