import { Annotations, Duration } from 'aws-cdk-lib';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { FunctionUrlOrigin, S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import type { IFunctionUrl } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { API_PATH } from '../lambda/access/link.ts';
import { acknowledge } from './acknowledge.ts';
import { regionalName, viewerCode } from './links.ts';
import type { GalleryProps } from './props.ts';
import { contentSecurityPolicy, tileOrigin } from './security-policy.ts';
import { knownOptions } from './site-options.ts';

/** What the website serves, besides the files of its bucket. */
export interface WebsiteParts {
  bucket: IBucket;
  linkStore?: cloudfront.IKeyValueStore;
  uploads?: { url: IFunctionUrl; connectSources: string[] };
}

function securityPolicy(props: GalleryProps, uploadOrigins?: string[]): string {
  if (props.contentSecurityPolicy) return props.contentSecurityPolicy;
  if (props.tileOrigins) return contentSecurityPolicy([...props.tileOrigins], uploadOrigins);
  const origin = tileOrigin(knownOptions(props.options).map_tiles ?? '');
  return contentSecurityPolicy(origin ? [origin] : undefined, uploadOrigins);
}

/** CloudFront in front of the private site bucket. */
export class Website extends Construct {
  readonly distribution: cloudfront.Distribution;
  /** Ends in a slash. */
  readonly url: string;

  constructor(scope: Construct, id: string, parts: WebsiteParts, props: GalleryProps) {
    super(scope, id);
    const { bucket, linkStore, uploads } = parts;
    const viewerRequest = new cloudfront.Function(this, 'ViewerRequest', {
      runtime: cloudfront.FunctionRuntime.JS_2_0,
      code: cloudfront.FunctionCode.fromInline(viewerCode(this.node.path, props)),
      keyValueStore: linkStore,
    });
    const { VIEWER_REQUEST, VIEWER_RESPONSE } = cloudfront.FunctionEventType;
    const onRequest = { function: viewerRequest, eventType: VIEWER_REQUEST };
    const onResponse = { function: viewerRequest, eventType: VIEWER_RESPONSE };
    const responseHeadersPolicy = this.createHeadersPolicy(
      securityPolicy(props, uploads?.connectSources),
    );
    // S3 answers 403 for a missing key unless CloudFront may list the bucket. But an error page for
    // 403 also goes to requests that CloudFront refuses itself, which never reach the function.
    const isGuarded = props.password !== undefined || linkStore !== undefined;
    const { READ, LIST } = cloudfront.AccessLevel;

    this.distribution = new cloudfront.Distribution(this, 'Distribution', {
      defaultBehavior: {
        origin: S3BucketOrigin.withOriginAccessControl(bucket, {
          originAccessLevels: isGuarded ? [READ, LIST] : [READ],
        }),
        viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
        cachePolicy: this.createCachePolicy(),
        responseHeadersPolicy,
        functionAssociations: linkStore ? [onRequest, onResponse] : [onRequest],
      },
      errorResponses: (isGuarded ? [404] : [403, 404]).map((httpStatus) => ({
        httpStatus,
        responseHttpStatus: 404,
        responsePagePath: '/404.html',
        ttl: Duration.seconds(5),
      })),
      defaultRootObject: 'index.html',
      httpVersion: cloudfront.HttpVersion.HTTP2_AND_3,
      domainNames: props.domainName ? [props.domainName] : undefined,
      certificate: props.certificate,
    });
    if (uploads) {
      const origin = FunctionUrlOrigin.withOriginAccessControl(uploads.url);
      this.distribution.addBehavior(`${API_PATH}*`, origin, {
        viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
        allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
        cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
        originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
        responseHeadersPolicy,
        functionAssociations: [onRequest],
      });
    }
    this.nameAccessControls();
    Annotations.of(this.distribution).acknowledgeWarning(
      '@aws-cdk/aws-cloudfront-origins:listBucketSecurityRisk',
      'The function turns every folder into its index, and no query string reaches the bucket.',
    );
    this.url = `https://${props.domainName ?? this.distribution.distributionDomainName}/`;

    acknowledge(this.distribution, {
      CFR1: 'Family and friends may be in any country.',
      CFR2: 'The site is static files, and takes input only with a link. A firewall would be most of its bill.',
      CFR3: 'The gallery keeps no record of who looked at which picture.',
    });
    if (!props.certificate) {
      acknowledge(this.distribution, {
        CFR4: "CloudFront's own certificate has a fixed TLS policy. A domain name lifts that.",
      });
    }
  }

  /** The CDK makes these itself, under names that a second region would repeat. */
  private nameAccessControls(): void {
    for (const child of this.distribution.node.findAll()) {
      if (!(child instanceof cloudfront.CfnOriginAccessControl)) continue;
      child.addPropertyOverride('OriginAccessControlConfig.Name', regionalName(child));
    }
  }

  /** The handler sets Cache-Control on each file. These bounds leave it in charge. */
  private createCachePolicy(): cloudfront.CachePolicy {
    return new cloudfront.CachePolicy(this, 'Caching', {
      minTtl: Duration.seconds(0),
      defaultTtl: Duration.seconds(30),
      maxTtl: Duration.hours(1),
      enableAcceptEncodingBrotli: true,
      enableAcceptEncodingGzip: true,
    });
  }

  private createHeadersPolicy(contentSecurityPolicy: string): cloudfront.ResponseHeadersPolicy {
    const override = true;
    return new cloudfront.ResponseHeadersPolicy(this, 'Headers', {
      responseHeadersPolicyName: regionalName(this),
      securityHeadersBehavior: {
        contentSecurityPolicy: { contentSecurityPolicy, override },
        contentTypeOptions: { override },
        frameOptions: { frameOption: cloudfront.HeadersFrameOption.SAMEORIGIN, override },
        // Tile servers want to know the site, and must not learn the album.
        referrerPolicy: {
          referrerPolicy: cloudfront.HeadersReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN,
          override,
        },
        // Not for subdomains, which may be other sites.
        strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override },
      },
    });
  }
}
