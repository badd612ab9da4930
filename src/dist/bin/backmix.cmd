@echo off
rem Runs Backmix from an unpacked archive, from any folder.
setlocal
set "JAR=%~dp0..\lib\backmix.jar"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The probe fails if Java is missing, is too old to know the first option, or refuses the user's.
"%JAVA%" --enable-native-access=ALL-UNNAMED --dry-run -XX:+UseSerialGC %BACKMIX_OPTS% -jar "%JAR%" >nul 2>nul
if errorlevel 1 goto nostart

"%JAVA%" -XX:+UseSerialGC -XX:-UsePerfData %BACKMIX_OPTS% -jar "%JAR%" %*
exit /b %errorlevel%

:nostart
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if errorlevel 1 goto nojava
echo backmix: Java cannot start Backmix. If BACKMIX_OPTS is set, correct or unset it. Java says: 1>&2
"%JAVA%" --dry-run -XX:+UseSerialGC %BACKMIX_OPTS% -jar "%JAR%" 1>&2
exit /b 3

:nojava
echo backmix: Java 17 or newer is missing. Install it from https://adoptium.net, or point JAVA_HOME at it. 1>&2
exit /b 3
