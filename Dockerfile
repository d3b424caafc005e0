FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY data data
COPY studies studies
COPY src src
RUN dotnet publish src/Coordinator --configuration Release -p:RestoreLockedMode=true -p:RunAnalyzers=false --output published

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /source/published /opt/sweep
ENV PATH="/opt/sweep:$PATH"
# The image's own unprivileged user.
USER $APP_UID
WORKDIR /home/app
ENTRYPOINT ["sweep"]
